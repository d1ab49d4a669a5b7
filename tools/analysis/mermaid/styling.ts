import type { Diagram } from '../../../flows/mermaid/read/diagram.ts';
import { shorten } from '../../../flows/plain-data.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { type Rule, type Slip, slipsIn } from './rule.ts';

const NAMES = String.raw`[^\s"()[\]{}<>=|~@^]+`;
const PART = String.raw`[\w\s!#$%&'+.:?\\/-]+`;
const STYLES = `${PART}(?:,${PART})*`;
const LINK = String.raw`"[^"]+"(?:\s"[^"]+")?(?:\s_(?:self|blank|parent|top))?`;
const CALLBACK = String.raw`(?:call\s+[^(]+\([^)]*\)|[\w.]+)(?:\s"[^"]+")?`;

/** The form that Mermaid takes, and an example of it. */
const FORMS: Readonly<Record<string, readonly [form: string, example: string]>> = {
  style: [String.raw`\s${NAMES}\s${STYLES}`, 'style a fill:#f96,stroke:red'],
  classDef: [String.raw`\s${NAMES}\s${STYLES}`, 'classDef hot fill:#f96,stroke:red'],
  class: [String.raw`\s${NAMES}\s${NAMES}`, 'class a,b hot'],
  linkStyle: [String.raw`\s(?:default|\d+(?:,\d+)*)\s${STYLES}`, 'linkStyle 0,1 stroke:red'],
  click: [String.raw`\s+\S+\s(?:(?:href\s)?${LINK}|${CALLBACK})`, 'click a "page.html" "a tip"'],
};

const RESERVED: Rule = [
  /(?<=[\s:,])(?:end|graph|flowchart|subgraph|class|classDef|linkStyle)\b|(?<=:\s*)default\b|--|-\.|\.-/,
  (word) => `Mermaid reserves ${word}, and cannot read it here: choose another name`,
];

/** A `style`, `classDef`, `class`, `linkStyle` or `click` statement, which the reader passes over. */
export function stylingSlips(written: string, at: number, diagram: Diagram, edgesBefore: number): Slip[] {
  const [keyword, subject = ''] = written.split(/\s+/);
  const [form, example] = FORMS[keyword];
  const slip = (message: string): Slip[] => [{ at, message }];
  if (!new RegExp(`^${keyword}${form}$`).test(written)) {
    return slip(
      `Mermaid cannot read this ${keyword}: write it as in ${example}, with single spaces and none at the end`,
    );
  }
  if (keyword === 'linkStyle' && subject.split(',').some((index) => Number(index) >= edgesBefore)) {
    return slip(
      `Mermaid has only ${edgesBefore} edges by this line, counted from 0: correct the number, or move the line down`,
    );
  }
  if (keyword === 'style' && !diagram.vertices.has(subject) && diagram.subgraphs.every(({ id }) => id !== subject)) {
    const hint = didYouMean(subject, diagram.vertices.keys()) || ': remove the line';
    return slip(`Mermaid draws a node ${shorten(subject)} for this style, though the chart has none${hint}`);
  }
  return keyword === 'click' ? [] : slipsIn(written, at, [RESERVED]);
}
