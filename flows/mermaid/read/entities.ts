/** The names of U+00A0 to U+00FF, in order. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
  acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig
  Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave
  Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave
  iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;

/** Each a character, then its name. */
const SIGNS = `"quot &amp 'apos <lt >gt #num $dollar %percnt !excl ?quest (lpar )rpar [lsqb ]rsqb [lbrack ]rbrack {lcub }rcub
  {lbrace }rbrace |vert |verbar *ast +plus ,comma .period /sol \\bsol :colon ;semi =equals @commat _lowbar \`grave ^Hat
  –ndash —mdash ‘lsquo ’rsquo “ldquo ”rdquo •bull …hellip €euro ™trade ←larr ↑uarr →rarr ↓darr ↔harr ≠ne ≤le ≥ge ∞infin
  −minus πpi ♠spades ♣clubs ♥hearts ♦diams ☆star ★starf ✓check ✗cross`;

const NAMED: ReadonlyMap<string, string> = new Map([
  ...LATIN_1.split(/\s+/).map((name, index) => [name, String.fromCharCode(0xa0 + index)] as const),
  ...SIGNS.split(/\s+/).map((entry) => [entry.slice(1), entry[0]] as const),
]);

const CODE = /#(\d{1,7});|&#[xX]([\da-fA-F]{1,6});|[#&](\w{2,8});|<[bB][rR] ?\/?>|\r\n?|''|\\\\/g;

/** A label as the reader of the drawing sees it. */
export interface LabelText {
  readonly text: string;
  /** Where a character of `text` stands in the diagram. */
  at(index: number): number;
}

/**
 * Trims a part of the diagram, then decodes its entity codes, once, and makes each `<br>` a line break.
 * `doubled` is the character that a YAML string writes twice.
 */
export function decodeLabel(source: string, from: number, to: number, doubled?: "'" | '\\'): LabelText {
  const written = source.slice(from, to).trimStart();
  const start = to - written.length;
  const raw = written.trimEnd();
  if (raw.search(CODE) < 0) return { text: raw, at: (index) => start + index };
  /** For each code, the index after it in the decoded text, and how much longer the written text is by then. */
  const ends: number[] = [];
  const shifts: number[] = [];
  const pieces: string[] = [];
  let passed = 0;
  for (const { 0: code, 1: decimal, 2: hex, 3: name, index } of raw.matchAll(CODE)) {
    const point = decimal ? Number(decimal) : Number.parseInt(hex, 16);
    const meaning = code[0] === doubled ? code[0] : meaningOf(code, point, name);
    const shift = (shifts.at(-1) ?? 0) + code.length - meaning.length;
    pieces.push(raw.slice(passed, index) + meaning);
    passed = index + code.length;
    ends.push(passed - shift);
    shifts.push(shift);
  }
  const text = pieces.join('') + raw.slice(passed);
  return { text, at: (index) => start + index + (shifts[countUpTo(ends, index) - 1] ?? 0) };
}

function meaningOf(code: string, point: number, name: string | undefined): string {
  if (name !== undefined) return NAMED.get(name) ?? code;
  if (Number.isNaN(point)) return /^[<\r]/.test(code) ? '\n' : code;
  return point <= 0x10ffff ? String.fromCodePoint(point) : code;
}

function countUpTo(sorted: readonly number[], most: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
