import type { Piece } from '../../../flows/mermaid/read/cursor.ts';
import { type Slip, slipsIn } from './rule.ts';
import { frontMatterSlips } from './yaml.ts';

// Mermaid goes over the whole text before it reads any statement, with no regard for labels or comments.

/** Mermaid's `maxTextSize`, which a diagram cannot raise. */
export const MOST_CHARACTERS = 50_000;

const FRONT_MATTER = /^(\s*)---[ \t]*(?=[\r\n])(.*?)[\r\n]([ \t]*)---[ \t]*(?![^\r\n])/s;

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** The text with some of its pieces made spaces. They are in order. */
function without(text: string, pieces: readonly Pick<Piece, 'from' | 'to'>[]): string {
  const parts = pieces.map(
    ({ from, to }, index) => text.slice(pieces[index - 1]?.to ?? 0, from) + blank(text.slice(from, to)),
  );
  return parts.join('') + text.slice(pieces.at(-1)?.to ?? 0);
}

/** The length that Mermaid holds against its limit: that without front matter and comments. */
export function drawnLength(text: string): number {
  const body = text.replace(FRONT_MATTER, '').replace(/\r\n?/g, '\n');
  return body.replace(/(?<=^|\n)(?<!\n[^\S\n]*\n)\s*%%.+\n?/g, '').trimStart().length;
}

/** What goes wrong in Mermaid's passes over the text. */
export function wholeTextSlips(text: string, pieces: readonly Piece[]): Slip[] {
  const of = (...kinds: Piece['kind'][]) => pieces.filter(({ kind }) => kinds.includes(kind));
  const matter = FRONT_MATTER.exec(text);
  const body = without(text, matter ? [{ from: 0, to: matter[0].length }] : []);
  const code = without(body, of('comment'));
  const statements = without(body, of('comment', 'description', 'direction'));
  const directives = new Set(of('comment').flatMap(({ from, to }) => (text.startsWith('}%%', to - 3) ? from : [])));
  const strays = [...body.matchAll(/%%\{(?=\s*\w)/g)].filter(({ index }) => !directives.has(index));
  return [
    ...(matter ? matterSlips(matter) : []),
    ...of('comment').flatMap((piece) => commentSlips(text, piece)),
    ...strays.map(({ index }) => ({
      at: index,
      message: 'Mermaid takes %%{ for a directive, and drops what follows: put a space before the {',
    })),
    ...tagSlips(body, code),
    ...of('direction').flatMap(({ from }) =>
      /[^\s;]/.test(lineBefore(statements, from))
        ? { at: from, message: 'Mermaid passes over all that comes before a direction on its line: start a new line' }
        : [],
    ),
    ...slipsIn(statements, 0, [
      [
        /direction\s+(?:TB|TD|BT|RL|LR)/,
        'Mermaid takes any line with these words for a direction, and draws nothing of it: write #32; for the space',
      ],
    ]),
    ...semicolonSlips(code, of('styling')),
    ...edgeIdSlips(without(body, of('comment', 'description')), of('edgeId')),
  ];
}

function lineBefore(text: string, at: number): string {
  return /[^\r\n]*$/.exec(text.slice(Math.max(0, at - 200), at))?.[0] ?? '';
}

function matterSlips({ 1: before, 2: matter, 3: indent, input }: RegExpExecArray): Slip[] {
  const at = before.length;
  if (before !== indent)
    return [{ at, message: 'Mermaid needs the front matter on the very first line, with both --- indented alike' }];
  if (!/[\r\n]/.test(matter.replace(/\r$/, '')))
    return [{ at, message: 'Mermaid cannot read empty front matter: remove it' }];
  return frontMatterSlips(matter, input.indexOf(matter, at + 3));
}

function commentSlips(text: string, { from, to }: Piece): Slip[] {
  const comment = text.slice(from, to);
  const slip = (message: string): Slip[] => [{ at: from, message }];
  if (/^%%\{\s*\w.*\}%%$/s.test(comment)) return [];
  if (lineBefore(text, from).trim() !== '')
    return slip('Mermaid takes a comment only on a line of its own: move it to one');
  if (/^%%\s*(?:name|vars|start|flow)\s*：/.test(comment))
    return slip('with a full-width colon, this line is only a comment: write :');
  if (comment === '%%')
    return slip('Mermaid takes %% with nothing after it for a node: remove the line, or add some text');
  return /^%%\{(?!\s*\w)/.test(comment)
    ? slip('Mermaid cannot read a comment that starts with %%{: put a space before the {')
    : [];
}

/** Between `<name` and the next `>`, Mermaid changes the quotes of what looks like an attribute. */
function tagSlips(body: string, code: string): Slip[] {
  const message = 'after a <, Mermaid takes =" for an HTML attribute, and changes the quotes: write #61; for the =';
  return [...body.slice(0, body.lastIndexOf('>') + 1).matchAll(/<\w[^>]*>/g)].flatMap((tag) =>
    [...tag[0].matchAll(/="[^"]*"/g)]
      .filter(({ 0: found, index }) => code[tag.index + index + found.length - 1] === '"')
      .map(({ index }) => ({ at: tag.index + index, message })),
  );
}

/** Mermaid takes `#word;` for an entity code, but drops the last `;` of a line that looks like a style with a colour. */
function semicolonSlips(code: string, stylings: readonly Piece[]): Slip[] {
  const ends = new Set(stylings.map(({ to }) => to));
  const dropped = new Set<number>();
  const slips: Slip[] = [];
  for (const { 0: line, index } of code.matchAll(/.+/g)) {
    const last = line.lastIndexOf(';');
    const word = line.search(/style|classDef/);
    if (word < 0 || last < word || !/:[^\s:]*#/.test(line.slice(word, last))) continue;
    dropped.add(index + last);
    if (line.slice(last + 1).trim() === '') continue;
    slips.push({
      at: index + last,
      message:
        'Mermaid drops this ; because the line looks like a style with a colour: split the line, or write #58; for the colon',
    });
  }
  for (const end of ends) {
    if (code[end] !== ';' || dropped.has(end) || !/#\w+$/.test(lineBefore(code, end))) continue;
    slips.push({
      at: end,
      message: 'Mermaid takes a colour with ; after it for an entity code: end the line without the ;',
    });
  }
  return slips;
}

/** Outside quotes, Mermaid takes the whole word before an `@` for the id of an edge. */
function edgeIdSlips(code: string, edgeIds: readonly Piece[]): Slip[] {
  const starts = new Map(edgeIds.map(({ from, to }) => [to, from]));
  return [...code.matchAll(/"[^"]*"|@\{(?:"[^"]*"|[^"}])*\}|(?:[^\s"@]|@(?!\{))+/g)].flatMap(({ 0: word, index }) => {
    const at = index + word.lastIndexOf('@');
    if (/^(?:"|@\{)/.test(word) || at <= index) return [];
    const before = code.slice(index, starts.get(at + 1) ?? at);
    const isInLabel = !starts.has(at + 1) && !/[[({|>]/.test(before);
    if (isInLabel || (starts.has(at + 1) && /^[\])}]*$/.test(before) && (before === '' || code[index - 1] === '"')))
      return [];
    return {
      at,
      message:
        'Mermaid takes all before this @ for the id of an edge: put a label in double quotes, and a space before an id',
    };
  });
}
