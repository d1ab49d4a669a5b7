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
  const array = Object.defineProperties(
    {},
    { length: { get: () => items.length, set: truncate }, push: { value: push }, toJSON: { value: () => [...items] } },
  );
  for (let index = 0; index < max; index++) {
    Object.defineProperty(array, index, { get: () => items[index], set: (value) => write(index, value) });
  }
  return array;
}
