import { shorten } from '../../../flows/plain-data.ts';
import { Path, SceneObject } from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';

const BRIEF_LENGTH = 100;
/** Well within the stack, ours and that of whatever reads the JSON. */
const DEEPEST = 500;
/** Clones share their template's state, so much repetition is ordinary. */
const [FREE_REPEATS, REPEATS_PER_VALUE, MOST_REPEATS] = [20_000, 300, 3_000_000];
const LONGEST_STRING = 10_000;

/** An object's name, or `#id` if it has none, as in the trace. */
export function labelOf(object: SceneObject): string {
  return object[RECORD].label;
}

/**
 * JSON for whatever a game puts in its state or its events. Objects and paths are given by name. If writing shared
 * values out at each use would never end, each is written once, and is `[repeated]` from then on.
 */
export function jsonText(value: unknown, indent?: number): string {
  try {
    return write(value, indent, false);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return write(value, indent, true);
  }
}

/** The start of `jsonText`, at a cost that does not grow with the data. */
export function brief(value: unknown): string {
  return shorten(write(value, undefined, false, BRIEF_LENGTH), BRIEF_LENGTH);
}

function write(value: unknown, indent: number | undefined, isEachOnce: boolean, valuesLeft = Infinity): string {
  /** The objects that are being written, each with what stands for it in the JSON. */
  const open: { item: object; holder: object; isRepeat: boolean }[] = [];
  const isOpen = new Map<object, boolean>();
  let [fresh, repeated, left] = [0, 0, valuesLeft];
  function replace(this: unknown, _key: string, item: unknown): unknown {
    if (item !== undefined && left-- < 0) return undefined;
    while (open.length > 0 && open[open.length - 1].holder !== this) isOpen.set(open.pop()?.item as object, false);
    if (!open.at(-1)?.isRepeat) fresh++;
    else repeated += typeof item === 'string' ? 1 + item.length / 16 : 1;
    if (valuesLeft === Infinity && repeated > Math.min(FREE_REPEATS + fresh * REPEATS_PER_VALUE, MOST_REPEATS)) {
      throw new RangeError('too many repeats');
    }
    if (typeof item === 'bigint') return String(item);
    if (typeof item === 'string' && isEachOnce) return shorten(item, LONGEST_STRING);
    if (typeof item !== 'object' || item === null) return item;
    if (item instanceof SceneObject) return labelOf(item);
    if (item instanceof Path) return item.getName();
    if (item instanceof Error) return item.message;
    if (RECORD in item) return `[${item.constructor.name}]`;
    if (isOpen.get(item)) return '[circular]';
    if (isEachOnce && isOpen.has(item)) return '[repeated]';
    if (open.length >= DEEPEST) return '[too deep]';
    const holder = item instanceof Map || item instanceof Set ? [...item] : item;
    open.push({ item, holder, isRepeat: isOpen.has(item) || open.at(-1)?.isRepeat === true });
    isOpen.set(item, true);
    return holder;
  }
  return JSON.stringify(value, replace, indent) ?? '';
}
