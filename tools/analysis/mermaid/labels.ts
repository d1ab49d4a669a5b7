import { decodeLabel } from '../../../flows/mermaid/read/entities.ts';
import { shorten } from '../../../flows/plain-data.ts';
import { type Rule, type Slip, slipsIn } from './rule.ts';

const decoded = (code: string): string => decodeLabel(code, 0, code.length).text;

/** HTML reads the names of Latin-1 and four more even without their semicolon. */
function startsEntity(word: string): boolean {
  if (/^&(?:amp|lt|gt|quot|AMP|LT|GT|QUOT|COPY|REG)/.test(word)) return true;
  return [4, 5, 6, 7].some((length) => /^[\xa0-\xff]$/.test(decoded(`${word.slice(0, length)};`)));
}

function entityMessage(code: string): string | undefined {
  const fix = `write the character itself, or ${code[0] === '#' ? '#35; for the #' : '#amp; for the &'}`;
  const number = /^#\d+;$/.test(code) ? Number(code.slice(1, -1)) : undefined;
  const isRemapped =
    number !== undefined && ((number >= 0x80 && number < 0xa0) || (number >= 0xd800 && number < 0xe000));
  const isRead = code.endsWith(';') && decoded(code) !== code;
  if (isRead ? !isRemapped : !(code.endsWith(';') || startsEntity(code))) return undefined;
  return `Mermaid takes ${shorten(code)} for an entity code, and draws other text than runs: ${fix}`;
}

const ANY_LABEL: readonly Rule[] = [
  [
    /<(?![bB][rR] ?\/?>)(?:[A-Za-z]\w{0,30}|[!?]|\/[^"])/,
    (tag) => `Mermaid takes ${tag} for an HTML tag, and does not draw it: put a space after the <, or write #lt;`,
  ],
  [/#\w+;|&[A-Za-z][A-Za-z\d]*;?/g, entityMessage],
  [
    /&#(?:[xX][\da-fA-F]|\d+(?![\d;]))/,
    'Mermaid does not draw this character code as it runs: write the character itself, or a decimal code such as #65;',
  ],
  [/\$\$.*\$\$/s, 'Mermaid draws what is between $$ and $$ as mathematics: write #36; for each $'],
  [/fa[bklrs]?:fa-[\w-]/, 'Mermaid draws an icon in place of this text: write #58; for the colon'],
  [
    /\ufb02\u00b0|\u00b6\u00df/,
    (pair) => `Mermaid uses ${pair} as a mark of its own: write #${pair.charCodeAt(0)}; for the first`,
  ],
  [/(?<=[\r\n][ \t]*)%%/, 'Mermaid drops this line of the label as a comment: write #37; for each %'],
];

const PLAIN: readonly Rule[] = [[/\\n/, 'Mermaid draws \\n as a line break: write #92;n']];

const MARKDOWN: readonly Rule[] = [
  [
    /\*[^\s*](?:[^*]*[^\s*])?\*|(?<![\p{L}\p{N}])_[^\s_](?:.*?\S)??_(?![\p{L}\p{N}])/su,
    (found) =>
      `Mermaid reads this label as Markdown, and draws ${found[0]} as emphasis: write #${found.charCodeAt(0)};`,
  ],
  [/\\[!-/:-@[-`{-~\r\n]/, 'Mermaid reads this label as Markdown, and drops the backslash: write #92;'],
];

/** Where the text of a label, as written, is not drawn as it runs. */
export function labelSlips(written: string, from: number, isMarkdown: boolean): Slip[] {
  return slipsIn(written, from, [...ANY_LABEL, ...(isMarkdown ? MARKDOWN : PLAIN)]);
}
