import { idFault } from '../../../flows/check/check-ids.ts';
import type { Piece } from '../../../flows/mermaid/read/cursor.ts';
import type { Diagram } from '../../../flows/mermaid/read/diagram.ts';
import { labelSlips } from './labels.ts';
import { type Rule, type Slip, slipsIn } from './rule.ts';
import { stylingSlips } from './styling.ts';
import { layoutSlips, propertySlips } from './yaml.ts';

const QUOTE_IT = 'put the label in double quotes';
const IN_NO_WORD = /[^\w\s\p{L}!#$%&'*+.,:?`\\/-]|[\u{10000}-\u{10ffff}]|--|-\.|\.-|:::/u;
const TITLE_KEYWORD =
  /(?<![\w.-])(?:(?:default|interpolate|_self|_blank|_parent|_top|graph|flowchart)\b|(?:call|click|href)(?:\s|$)|end\s*$)/;

/** Rules for a piece's own text. */
const WITHIN: Partial<Record<Piece['kind'], readonly Rule[]>> = {
  and: [[/^&|&$/, 'Mermaid needs a space on each side of &']],
  label: [
    [/^\s+(?=")/, 'Mermaid cannot read a space before the quote of a label: remove it'],
    [/^(?:""|"``")?$/, 'Mermaid cannot read an empty label: write " ", or leave it out'],
  ],
  innerLabel: [
    [/^\s*(?:""|"``")?\s*$/, 'Mermaid cannot read an empty label: write a plain arrow'],
    [/(?<=^\s*[^\s"][^"]*)"/, `Mermaid cannot read a double quote here: ${QUOTE_IT}, with single ones inside`],
  ],
  subgraphName: [[/^\s*(?:"\s*")?\s*$/, 'Mermaid needs an id or a title after subgraph']],
};

/** Rules for what comes after a piece, up to the end of its line. */
const AFTER: Partial<Record<Piece['kind'], readonly Rule[]>> = {
  properties: [
    [/(?<=^\})\s+(?=;|[^\s"]+@)/, 'Mermaid cannot read this after @{ ... }: give the node a line of its own'],
  ],
  subgraph: [[/^[^\S\r\n]/, 'Mermaid cannot read a space after the title of a subgraph: remove it']],
  direction: [[/[^\s;].*/, 'Mermaid passes over all that follows a direction on its line: start a new line']],
};

/** Where Mermaid reads the pieces of a diagram otherwise than we do. They are in the order in which they end. */
export function pieceSlips(
  text: string,
  pieces: readonly Piece[],
  diagram: Diagram,
  edgesBefore: (at: number) => number,
): Slip[] {
  let properties: Piece[] = [];
  return pieces.flatMap((piece) => {
    const { kind, from, to } = piece;
    const written = text.slice(from, to);
    // Bounded, since a whole chart may stand on one line.
    const after = text.slice(to, to + 200).replace(/(?<=[\r\n]).*/s, '');
    const slips = [...slipsIn(written, from, WITHIN[kind] ?? []), ...slipsIn(after, to, AFTER[kind] ?? [])];
    const add = (at: number, message: string | false | undefined) => message && slips.push({ at, message });
    switch (kind) {
      case 'header':
        add(to, after[0] === ';' && /\s$|^[\w-]+$/.test(written) && 'Mermaid needs a direction straight before this ;');
        break;
      case 'id':
        add(
          to - 1,
          joinsArrow(written, after) &&
            'Mermaid reads the end of this id as part of the arrow: put a space between them',
        );
        break;
      case 'class':
        add(from, idFault(written, false) && 'Mermaid cannot read this as the name of a class: choose another');
        add(
          to - 1,
          joinsArrow(written, after) &&
            'Mermaid reads the end of this name as part of the arrow: put a space between them',
        );
        break;
      case 'arrow':
        add(
          to,
          written.endsWith('|') &&
            /^(?:\s\s|[\r\n])/.test(after) &&
            'Mermaid takes at most one space between an edge label and its node',
        );
        break;
      case 'label':
        add(from - 2, text.startsWith('(-', from - 2) && 'Mermaid cannot draw the shape (- -): write ( ) or (( ))');
        return [...slips, ...textSlips(written, from)];
      case 'innerLabel':
        return [...slips, ...textSlips(written, from), ...innerSlips(written, from, text.slice(from - 2, from))];
      case 'subgraphName':
        return [...slips, ...textSlips(written, from), ...nameSlips(written, from, after, diagram)];
      case 'styling':
        return stylingSlips(written, from, diagram, edgesBefore(from));
      case 'property':
        properties.push(piece);
        return propertySlips(written, from);
      case 'properties':
        slips.push(...layoutSlips(text, from, to, properties));
        properties = [];
    }
    return slips;
  });
}

/** Mermaid cuts an id after a number or a letter that is not ASCII, and `x--` and `o--` start an arrow. */
function joinsArrow(id: string, after: string): boolean {
  if (/(?:^|^\d+|[^ -~]\d*|:\d*|^[#&*])[xo]$/.test(id)) return /^(?:--|==|-\.)/.test(after);
  return id.endsWith('.') && /(?:^|^\d+|[^ -~])[xo]?\.+$/.test(id) && after[0] === '-';
}

/** A label with its quotes, if it has them. */
function textSlips(written: string, from: number): Slip[] {
  if (!/^\s*"`/.test(written)) return labelSlips(written, from, false);
  if (/^\s*"`[^`]*`"\s*$/.test(written)) return labelSlips(written.replace(/["`]/g, ' '), from, true);
  return [
    {
      at: from,
      message: 'Mermaid takes a label that starts with ` for Markdown, and cannot read this one: write #96; for each `',
    },
  ];
}

/** The label of `a -- label --> b`. */
function innerSlips(written: string, from: number, stroke: string): Slip[] {
  if (/^\s*"/.test(written)) return [];
  const rules: Rule[] = [[/[xo<]$/, (sign) => `Mermaid reads this ${sign} as part of the arrow: put a space after it`]];
  if (stroke !== '--')
    rules.push([stroke === '==' ? /=/ : /\./, (sign) => `Mermaid cannot read ${sign} inside this arrow: ${QUOTE_IT}`]);
  return slipsIn(written, from, rules);
}

/** What follows `subgraph`, up to a title in brackets. */
function nameSlips(written: string, from: number, after: string, diagram: Diagram): Slip[] {
  const name = written.trim();
  const rules: Rule[] = [];
  const cannotRead = (sign: string) => `Mermaid cannot read ${sign.trim()} here: write subgraph ID ["the title"]`;
  if (name[0] === '"') rules.push([/^\s{2,}/, 'Mermaid takes only one space before this quote']);
  else rules.push([IN_NO_WORD, cannotRead], [TITLE_KEYWORD, cannotRead], [/#\w+;/, cannotRead]);
  if (after[0] !== '[' && diagram.vertices.has(name.replaceAll('"', ''))) {
    rules.push([
      /^\s\s|\s$/,
      'with this extra space, Mermaid takes the id for a title, and draws its edges from a node: remove it',
    ]);
  }
  return slipsIn(written, from, rules);
}
