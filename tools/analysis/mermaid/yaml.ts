import { didYouMean } from '../../../flows/suggest.ts';
import { labelSlips } from './labels.ts';
import { type Rule, type Slip, slipsIn } from './rule.ts';

// Mermaid reads `@{ ... }` and the front matter as YAML, which is stricter than our reader.

const SHAPES =
  `rect proc process rectangle rounded event stadium terminal pill fr-rect subprocess subproc framed-rectangle
  subroutine cyl db database cylinder datastore data-store folder directory bucket console browser person circle circ bang
  cloud diam decision diamond question hex hexagon prepare lean-r lean-right in-out lean-l lean-left out-in trap-b priority
  trapezoid-bottom trapezoid trap-t manual trapezoid-top inv-trapezoid dbl-circ double-circle doublecircle text notch-rect
  card notched-rectangle lin-rect lined-rectangle lined-process lin-proc shaded-process brace comment brace-l brace-r braces
  doc document delay half-rounded-rectangle h-cyl das horizontal-cylinder lin-cyl disk lined-cylinder curv-trap
  curved-trapezoid display div-rect div-proc divided-rectangle divided-process tri extract triangle win-pane
  internal-storage window-pane notch-pent loop-limit notched-pentagon flip-tri manual-file flipped-triangle sl-rect
  manual-input sloped-rectangle docs documents st-doc stacked-document st-rect procs processes stacked-rectangle bow-rect
  stored-data bow-tie-rectangle tag-doc tagged-document tag-rect tagged-rectangle tag-proc tagged-process flag paper-tape
  odd lin-doc lined-document state note icon`.split(/\s+/);

const SHAPES_WITHOUT_TEXT =
  `sm-circ start small-circle fr-circ stop framed-circle fork join hourglass collate bolt com-link
  lightning-bolt f-circ junction filled-circle cross-circ summary crossed-circle choice anchor`.split(/\s+/);

const QUOTE_IT = 'put the value in double quotes';
const PLAIN_VALUE: Rule = [
  /^[@`%*&!|>#,\]}]|^[-?](?:\s|$)|:(?:\s|$)/,
  (sign) => `Mermaid reads this as YAML, where ${sign.trim()} has a meaning: ${QUOTE_IT}`,
];

/** One `key: value` inside `@{ ... }`. */
export function propertySlips(written: string, from: number): Slip[] {
  const [head, key] = /^["']?(\w+)["']?[ \t]*:[ \t]*/.exec(written) as RegExpExecArray;
  const value = written.slice(head.length).trimEnd();
  const at = from + head.length;
  if (!/["']:$|\s$/.test(head))
    return [{ at, message: `Mermaid passes over ${key} without a space after the colon: add one` }];
  const mark = /^["']/.exec(value)?.[0];
  const text = mark ? value.slice(1, -1) : value;
  const textAt = mark ? at + 1 : at;
  const rules: Rule[] = [];
  if (mark === '"')
    rules.push([
      /\\./gs,
      (pair) => (pair === '\\\\' ? undefined : 'Mermaid reads a backslash here as a YAML escape: write #92;'),
    ]);
  else rules.push([/["}^]/, (sign) => `Mermaid cannot read ${sign} here: ${QUOTE_IT}, with single ones inside`]);
  if (!mark)
    rules.push(PLAIN_VALUE, [/[[\]{]|\s#(?!\w+;)/, `Mermaid reads this as YAML, and not as text: ${QUOTE_IT}`]);
  if (key === 'shape') rules.push([/^.+$/s, shapeMessage]);
  if (key !== 'label') return slipsIn(text, textAt, rules);
  rules.push(
    [/^$/, 'Mermaid draws the id in place of an empty label: write " "'],
    [/^`.*`$/s, 'Mermaid draws these backticks: remove them'],
  );
  if (!mark) rules.push([/^(?:true|false|null|~|[-+]?[\d.]+)$/i, `Mermaid does not take this for text: ${QUOTE_IT}`]);
  return [...slipsIn(text, textAt, rules), ...labelSlips(text, textAt, true)];
}

function shapeMessage(name: string): string | undefined {
  if (SHAPES.includes(name)) return undefined;
  if (SHAPES_WITHOUT_TEXT.includes(name)) return `Mermaid draws no label in the shape ${name}: choose one such as rect`;
  return `Mermaid has no shape of this name${didYouMean(name, SHAPES) || ': choose one such as rect, diam or stadium'}`;
}

/** How the properties between `@{` and `}` are laid out. `spans` has the indexes of each. */
export function layoutSlips(
  text: string,
  from: number,
  to: number,
  spans: readonly { from: number; to: number }[],
): Slip[] {
  const gaps = [...spans, { from: to }].map((span, index) => text.slice(spans[index - 1]?.to ?? from, span.from));
  const keys = spans.map((span) => /\w+/.exec(text.slice(span.from, span.to))?.[0]);
  const twice = keys.findIndex((key, index) => keys.indexOf(key) < index);
  if (twice >= 0) return [{ at: spans[twice].from, message: `Mermaid refuses a second ${keys[twice]}: remove one` }];
  if (/[^\S \t\r\n]/.test(gaps.join('') + spans.map(({ to }) => text[to - 1]).join(''))) {
    return [{ at: from, message: 'Mermaid takes only plain spaces between properties: replace the odd one' }];
  }
  if (!gaps.some((gap) => /[\r\n]/.test(gap))) {
    const isRight = gaps.every((gap, index) =>
      (index === 0 ? /^\s*$/ : index < spans.length ? /^\s*,\s*$/ : /^\s*,?\s*$/).test(gap),
    );
    return isRight ? [] : [{ at: from, message: 'Mermaid needs one comma between properties on a line' }];
  }
  const indents = gaps
    .slice(0, -1)
    .map((gap, index) => (index === 0 ? /(?:^|[\r\n])( *)$/ : /[\r\n]( *)$/).exec(gap)?.[1]);
  if (!gaps.join('').includes(',') && indents.every((indent) => indent !== undefined && indent === indents[0]))
    return [];
  const message =
    'Mermaid needs properties all on one line, or one to a line with no commas, indented alike with spaces';
  return [{ at: from, message }];
}

/** What is between the two `---` lines. */
export function frontMatterSlips(matter: string, from: number): Slip[] {
  const slips = slipsIn(matter, from, [
    [/(?<=^ *)\t(?=\s*\S)/m, 'Mermaid reads the front matter as YAML: indent it with spaces'],
  ]);
  const open: { indent: number; keys: Set<string> }[] = [];
  for (const { 0: line, 1: indent, 2: key, 3: value = '', index } of matter.matchAll(/^( *)([\w-]+):(?: +(.*))?$/gm)) {
    while ((open.at(-1)?.indent ?? -1) > indent.length) open.pop();
    if (open.at(-1)?.indent !== indent.length) open.push({ indent: indent.length, keys: new Set() });
    const { keys } = open[open.length - 1];
    if (keys.has(key)) slips.push({ at: from + index, message: `Mermaid refuses a second ${key}: remove one` });
    keys.add(key);
    const plain = value.replace(/(?:^|\s)#.*/, '').trimEnd();
    if (/^(?:"(?:[^"\\]|\\["\\nt])*"|'(?:[^']|'')*'|\[.*\]|\{.*\}|[|>][-+]?|[[{])\s*(?:#.*)?$/.test(value)) continue;
    const unclosed: Rule = [/^["'[{]/, `Mermaid cannot read this as YAML: ${QUOTE_IT}, with single ones inside`];
    slips.push(...slipsIn(plain, from + index + line.length - value.length, [PLAIN_VALUE, unclosed]));
  }
  return slips;
}
