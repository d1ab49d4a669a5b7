import { inside, type Outline, type Versions } from './outline.ts';

// A thing's key is its name. One that has none gets a stem that describes it, and a count of its like, on lines of their own.

export function keyMaker(): (stem: string) => string {
  const counts = new Map<string, number>();
  return (stem) => {
    const count = counts.get(stem) ?? 0;
    counts.set(stem, count + 1);
    return `${stem}\n${count}`;
  };
}

/** The end of a name is enough, and an image may be a whole `data:` URL. */
export const shortened = (name = ''): string => name.slice(-60);

const isUnnamed = (key: string): boolean => key.includes('\n');

/** What may show that two unnamed things are one, surest first: the stem, the image, the place or first animation, nothing. */
const CLUES: ((key: string, outline: Outline) => string)[] = [
  (key) => key.replace(/\n\d+$/, ''),
  (key) => key.split('\n')[0],
  (key, outline) => `${key.split('\n')[1]}\n${inside(outline, 'animations').keys().next().value}`,
  () => '',
];

/**
 * Each key of `now` that stands for one of `before`, with that key. An unnamed thing that has gone is taken to have been
 * edited into one that has come, so that an edit never doubles it. With `stemOf`, it may also have been given a name.
 */
export function pairKeys({ before, now }: Versions, stemOf?: (name: string) => string): Map<string, string> {
  const pairs = new Map([...now.keys()].filter((key) => before.has(key)).map((key) => [key, key]));
  const gone = new Set([...before.keys()].filter((key) => isUnnamed(key) && !now.has(key)).reverse());
  for (const clueOf of CLUES) {
    if (gone.size === 0) break;
    const byClue = new Map<string | undefined, string[]>();
    for (const key of gone) {
      const clue = clueOf(key, inside(before, key));
      byClue.get(clue)?.push(key) ?? byClue.set(clue, [key]);
    }
    for (const [key, outline] of now) {
      if (pairs.has(key) || !(isUnnamed(key) || clueOf === CLUES[0])) continue;
      const old = byClue.get(isUnnamed(key) ? clueOf(key, outline) : stemOf?.(key))?.pop();
      if (old !== undefined && gone.delete(old)) pairs.set(key, old);
    }
  }
  return pairs;
}
