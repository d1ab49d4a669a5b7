/** The inside of a fenced block. */
export interface Fence {
  /** Where `text` starts in the file. */
  readonly start: number;
  /** As long as in the file: the marks of a block quote are made spaces. */
  readonly text: string;
}

/** A fence or an HTML comment at the start of a line, which may be in a list or a block quote. */
const OPENING = /(?<![^\r\n])([ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t][ \t>]*)?)(?:(```+|~~~+)([^\r\n]*)|<!--)/g;
const CLOSING = /(?<![^\r\n])[ \t>]*(```+|~~~+)[ \t]*(?![^\r\n])/g;

/** The `mermaid` blocks of a Markdown text, but for those that a comment hides or another block quotes. */
export function mermaidFences(markdown: string): Fence[] {
  const fences: Fence[] = [];
  if (!markdown.includes('```') && !markdown.includes('~~~')) return fences;
  const openings = new RegExp(OPENING);
  for (let match = openings.exec(markdown); match; match = openings.exec(markdown)) {
    const [, margin, mark, info] = match;
    const start = openings.lastIndex;
    if (mark === undefined) {
      openings.lastIndex = markdown.indexOf('-->', start);
      if (openings.lastIndex < 0) break;
    } else if (mark[0] === '~' || !info.includes('`')) {
      const [end, after] = findClosing(markdown, start, mark);
      openings.lastIndex = after;
      if (!/^\s*mermaid(?![\w-])/i.test(info)) continue;
      const text = markdown.slice(start, end);
      fences.push({ start, text: margin.includes('>') ? blankQuoteMarks(text) : text });
    }
  }
  return fences;
}

/** A block that is never closed runs to the end of the text. */
function findClosing(markdown: string, from: number, mark: string): [start: number, end: number] {
  const closings = new RegExp(CLOSING);
  closings.lastIndex = from;
  for (let match = closings.exec(markdown); match; match = closings.exec(markdown)) {
    if (match[1].startsWith(mark)) return [match.index, closings.lastIndex];
  }
  return [markdown.length, markdown.length];
}

function blankQuoteMarks(text: string): string {
  return text.replace(/[\r\n][ \t>]+/g, (margin) => margin.replaceAll('>', ' '));
}
