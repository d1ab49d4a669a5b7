/** How many candidates one suggestion looks at, so that a huge chart full of faults is still checked in linear time. */
const MOST_CANDIDATES = 500;
const LONGEST_WORD = 64;

/** `: did you mean moveTo?` for the nearest of the first few hundred candidates, or '' if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  if (word.length > LONGEST_WORD) return '';
  const lower = word.toLowerCase();
  let allowed = word.length < 2 ? 0 : word.length < 6 ? 1 : 2;
  let best: string | undefined;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES || allowed < 0) break;
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const other = candidate.toLowerCase();
    while (allowed >= 0 && isWithin(allowed, lower, 0, other, 0)) {
      best = candidate;
      allowed -= 1;
    }
  }
  return best === undefined ? '' : `: did you mean ${best}?`;
}

/** A suggestion if there is one, or else the choices themselves. */
export function hintAmong(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return '';
  const listed = choices.slice(0, 12).join(', ') + (choices.length > 12 ? ', ...' : '');
  return didYouMean(word, choices) || `: use ${choices.length > 1 ? 'one of ' : ''}${listed}`;
}

/** Whether so many insertions, deletions, changes and swaps turn the rest of `a` into the rest of `b`. */
function isWithin(edits: number, a: string, fromA: number, b: string, fromB: number): boolean {
  let i = fromA;
  let j = fromB;
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return true;
  if (edits === 0) return false;
  return (
    isWithin(edits - 1, a, i + 1, b, j + 1) ||
    isWithin(edits - 1, a, i + 1, b, j) ||
    isWithin(edits - 1, a, i, b, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(edits - 1, a, i + 2, b, j + 2))
  );
}
