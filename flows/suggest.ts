import { withoutInvisibles } from './text/pasted.ts';

/** How many candidates one suggestion looks at, so that a huge chart full of errors is still checked in linear time. */
const MOST_CANDIDATES = 500;
const LONGEST_WORD = 64;
/** More than the keys of any part of a file format. Only a list of the game's own names can be longer. */
const MOST_LISTED = 64;

/** A missing, extra or swapped letter is nearly always a slip. A changed one often makes another word, as in sin and min. */
const [SLIP, CHANGE] = [2, 3];

/** `: did you mean moveTo?` for the nearest of the first few hundred candidates, or '' if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  if (word.length > LONGEST_WORD) return '';
  const visible = withoutInvisibles(word);
  const lower = visible.normalize('NFKC').toLowerCase();
  const { length } = lower;
  let allowed = length < 2 ? 0 : length < 4 ? SLIP : length < 6 ? CHANGE : length < 8 ? 2 * SLIP : SLIP + CHANGE;
  let best: string | undefined;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES || allowed < 0) break;
    if (candidate === word || Math.abs(candidate.length - length) * SLIP > allowed) continue;
    const other = candidate.toLowerCase();
    // Short words that start differently are different words: fall is not call, nor ball all.
    if (length < 6 && !other.slice(0, length < 3 ? 1 : 2).includes(lower[0])) continue;
    while (allowed >= 0 && isWithin(allowed, lower, 0, other, 0)) {
      best = candidate;
      allowed -= 1;
    }
  }
  if (best === undefined) return '';
  return `: did you mean ${best}?${visible.trim() === word.trim() ? '' : ' Yours has an invisible character'}`;
}

/** A suggestion if there is one, or else the choices themselves. */
export function hintAmong(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return '';
  const listed = choices.slice(0, MOST_LISTED).join(', ') + (choices.length > MOST_LISTED ? ', ...' : '');
  return didYouMean(word, choices) || `: use ${choices.length > 1 ? 'one of ' : ''}${listed}`;
}

/** Whether slips and changes that cost so much turn the rest of `a` into the rest of `b`. */
function isWithin(cost: number, a: string, fromA: number, b: string, fromB: number): boolean {
  let i = fromA;
  let j = fromB;
  if (Math.abs(a.length - i - (b.length - j)) * SLIP > cost) return false;
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return true;
  return (
    isWithin(cost - CHANGE, a, i + 1, b, j + 1) ||
    isWithin(cost - SLIP, a, i + 1, b, j) ||
    isWithin(cost - SLIP, a, i, b, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(cost - SLIP, a, i + 2, b, j + 2))
  );
}
