type Listener = (index: number, value?: unknown, isNew?: boolean) => void;

/** An array-like that reports each write, and each index lost to a shorter `length`. The physics plug-in uses it. */
export function createPseudoArray(max: number, onChange?: Listener): object {
  const items: unknown[] = [];
  const write = (index: number, value: unknown): void => {
    const isNew = !(index in items);
    items[index] = value;
    onChange?.(index, value, isNew);
  };
  const truncate = (length: number): void => {
    for (let index = length; index < items.length; index++) onChange?.(index);
    items.length = length;
  };
  const push = (...values: unknown[]): number => {
    for (const value of values) write(items.length, value);
    return items.length;
  };
  const array = {};
  // Enumerable, so that a copy of it has its contents.
  for (let index = 0; index < max; index++) {
    Object.defineProperty(array, index, {
      enumerable: true,
      get: () => items[index],
      set: (value) => write(index, value),
    });
  }
  Object.defineProperty(array, 'length', { enumerable: true, get: () => items.length, set: truncate });
  Object.defineProperty(array, 'push', { value: push });
  return array;
}
