/** In characters. Far below what any engine holds in one string. */
export const LONGEST_TEXT = 10_000_000;
/** Far within any engine's stack. */
const DEEPEST = 1000;

export const TOO_LONG = `a text cannot be longer than ${LONGEST_TEXT} characters`;
const TOO_DEEP = `a value that nests more than ${DEEPEST} deep cannot be written as text`;
const CYCLIC = 'a value that contains itself cannot be written as text';

/**
 * Why a value cannot be written out, if it cannot. `opens` says which objects are written with their contents.
 * A shared part is measured once, so a list that has been doubled forty times takes forty steps.
 */
export function whyNoText(value: unknown, opens: (item: object) => boolean): string | undefined {
  /** The least length of each object's text; 0 while it is being measured. */
  const lengths = new Map<object, number>();
  let reason: string | undefined;
  const measure = (item: unknown, depth: number): number => {
    if (typeof item === 'string') return item.length + 2;
    if (typeof item !== 'object' || item === null || !opens(item)) return 1;
    const known = lengths.get(item);
    if (known === 0 || depth > DEEPEST) reason = known === 0 ? CYCLIC : TOO_DEEP;
    if (known !== undefined) return known;
    lengths.set(item, 0);
    const isList = Array.isArray(item);
    let length = 2 + (isList ? item.length : 0);
    for (const key of Object.keys(item)) {
      if (reason !== undefined) break;
      length += (isList ? 0 : key.length + 3) + measure((item as Record<string, unknown>)[key], depth + 1);
    }
    if (length > LONGEST_TEXT) reason ??= TOO_LONG;
    lengths.set(item, length);
    return length;
  };
  measure(value, 1);
  return reason;
}
