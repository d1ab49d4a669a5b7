import { unicodeEscape } from './write-values.ts';

const NAMES: Readonly<Record<string, string>> = { '"': 'quot', '<': 'lt', '>': 'gt', '&': 'amp' };

/** Each is a character that Mermaid would not draw as it is. The rest stay, so that the file is easy to read. */
const MISREAD = new RegExp(
  [
    // The end of the label, entity codes, directives, and the marks that Mermaid puts in place of entity codes.
    /["\p{Cc}\u2028\u2029\ufeff\ufb02\u00b6]|#(?=\w+;)|%(?=%)|(?<=%)%|^\s|\s$/u,
    // HTML.
    /<(?!=? )|&(?=[\w#])/u,
    // Markdown and mathematics.
    /[`\\]|(?<! )\*|\*(?! )|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|~(?=~)|\$(?=\$)|\](?=[(:])|^[-+>#]|(?<=^\d+)[.)](?= |$)/u,
    // Icons, and a statement that Mermaid finds anywhere in a line.
    /(?<=fa[bklrs]?):(?=fa-)|(?<=direction)\s/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** A label in double quotes, which Mermaid draws as the text was given. */
export function quotedLabel(text: string): string {
  // Emphasis takes two marks.
  const isLone = (mark: string) =>
    '*_'.includes(mark) && text[0] !== mark && text.indexOf(mark) === text.lastIndexOf(mark);
  const escaped = text.replace(MISREAD, (found) =>
    isLone(found) ? found : `#${NAMES[found] ?? found.codePointAt(0)};`,
  );
  // After the word "style", Mermaid takes `:#...;` for a colour and drops a semicolon.
  const words = escaped.replace(/\S+/g, (word) => (word.includes('#') ? word.replaceAll(':', '#58;') : word));
  // An ampersand would join the code after it, and `="` looks like an attribute.
  return `"${words.replace(/=$/, '#61;').replaceAll('&#', '#amp;#') || ' '}"`;
}

/** JavaScript source for a comment. Mermaid looks for directives and tags there too; only strings can hold them. */
export function commentSource(source: string): string {
  return source.replace(/%(?=%)|<(?=\w)|#(?=\w+;)/g, unicodeEscape);
}
