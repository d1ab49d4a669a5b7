import { writeFileSync } from 'node:fs';
import { UNICODE_VERSION } from 'linebreak';
import { countGraphemes } from 'unicode-segmenter/grapheme';
import { Class } from '../runtime/features/text/break-classes.ts';

// Writes the line break class of each character, from the data in `linebreak`. That library is 14 kB gzipped; a table
// for the first character of a grapheme is a tenth of that. A new table can change runs: say so in docs/upgrading.md.
// Usage: tsx scripts/write-break-table.ts

const from = (file: string) => import(new URL(file, import.meta.resolve('linebreak')).href);
const { UnicodeTrie } = await import(import.meta.resolve('unicode-trie')); // It has no types.
const trie = new UnicodeTrie((await from('classes-trie-data.js')).default);
const { CLASS_MASK, INITIAL_PUNCTUATION, FINAL_PUNCTUATION } = await from('trie-properties.js');
const names = new Map(Object.entries(await from('classes.js')).map(([name, value]) => [value, name]));

/** Classes that act alike between whole graphemes. */
const ALIKE = { AL: 'AI SG XX VI VF', NS: 'CJ', ID: 'H2 H3 JL JV JT RI EB EM CB AK AS', BB: 'AP', BK: 'CR LF NL' };

/** Undefined where any class will do: for what is unassigned, or never starts a grapheme. */
function classOf(code: number): string | undefined {
  const character = String.fromCodePoint(code);
  const value = trie.get(code);
  const name = names.get(value & CLASS_MASK) as string;
  if (countGraphemes(`a${character}`) === 1 || (name === 'XX' && !/\p{Co}/u.test(character))) return undefined;
  if (name === 'QU' && value & INITIAL_PUNCTUATION) return 'QI';
  if (name === 'QU' && value & FINAL_PUNCTUATION) return 'QF';
  return Object.entries(ALIKE).find(([, others]) => others.split(' ').includes(name))?.[0] ?? name;
}

let table = '';
let [start, last] = [0, ''];
for (let code = 0; code <= 0x10ffff; code++) {
  const name = classOf(code) ?? last;
  if (name === last) continue;
  const index = Object.keys(Class).indexOf(name);
  if (index < 0) throw new Error(`U+${code.toString(16)} has the class ${name}, which has no rules`);
  table += (code - start === 1 ? '' : code - start) + String.fromCharCode(index + (index < 26 ? 65 : 71));
  [start, last] = [code, name];
}

writeFileSync(
  new URL('../runtime/features/text/break-table.ts', import.meta.url),
  `// Written by scripts/write-break-table.ts, from Unicode ${UNICODE_VERSION}.

/** Ranges of characters. Each is how far it starts after the one before (1 is left out), and its class as a letter. */
export const BREAK_TABLE =
  '${table}';
`,
);
