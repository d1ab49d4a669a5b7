import fc from 'fast-check';

/** Text that means something to Mermaid, to HTML, to Markdown or to the expression language. */
export const AWKWARD_TEXT = [
  ...['"', "'", '`', '\\', '#', '#quot;', '#35;', '&amp;', '&', ';', '%%', '%%{init: {}}%%', '<b>', '</b>', '<br>'],
  ...['|', '-->', '[', ']', '(', ')', '{', '}', ':::', '@', '$$', '*', '**', '_', '=', ',', 'on ', ' if ', 'end'],
  ...['\n', '\r', '\t', '\u0000', '\u2028', '\u00a0', ' ', 'é', '警報', 'שלום', '😀', '“', 'walk', '1.', '- '],
  ...['style a fill:#f00;', 'fa:fa-car', 'direction TB', 'wait(5)'],
];

export const awkwardText = fc.array(fc.constantFrom(...AWKWARD_TEXT), { maxLength: 4 }).map((parts) => parts.join(''));

/** Text as an argument holds it: a leading `=` is doubled. */
export const textArgument = awkwardText.map((text) => (text.startsWith('=') ? `=${text}` : text));

export const numberArgument = fc.oneof(
  fc.integer({ min: -200, max: 200 }),
  fc.constantFrom(0.5, -0.25, 1e-7, '=5', '=-3', '=(5)', '=vars.n', '= vars.n ', '=vars.n*2', '=(vars.n + 1) % 7'),
  fc.constantFrom('=random(-50, 50)', '=min(vars.n, 3)', '=vars.n > 2 ? 10 : -10', '=self.x / 2', '=(1) + (2)'),
  fc.constantFrom('=sin(vars.n) * 9', '=pick([1, 2])', '=lerp(0, pow(2, 3), 0.5)', '=angleTo(self, { x: 1, y: 2 })'),
);

export const condition = fc.constantFrom(
  ...['=vars.n < 3', '=vars.n % 2 == 0', '=random() < 0.5', '=random()', '=time > 200 && vars.n >= 1', '=true'],
  ...['=event?.level > 1 || vars.n<1', '=vars.text != "a;b"', "=vars.text == '#1 <b>'", '=!vars.n', '=(vars.n)'],
  ...['=vars.list.includes(vars.n)', "=isKeyDown('a')", "=count('foe') > 1", "=hasTag(nearest('foe', 50), 'foe')"],
);

const computed = fc.oneof(
  numberArgument,
  condition,
  awkwardText.map((text) => `=vars.text + ${JSON.stringify(text)}`),
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a template in a chart's expression
  fc.constantFrom('=`n is ${vars.n}`', '={ a: 1 }', '=[vars.n, 2]', "='word'", '=null', '=vars.n +\n1', '=vars.list'),
);

function jsonOf(leaf) {
  const key = fc.oneof(fc.constantFrom('a', 'x', 'target', 'data', '7'), awkwardText);
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2, withCrossShrink: true },
      { arbitrary: fc.oneof(fc.constantFrom(null, true, false, 0, -1.5, 1e21), leaf), weight: 3 },
      { arbitrary: fc.array(tie('value'), { maxLength: 3 }), weight: 1 },
      { arbitrary: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }), weight: 1 },
    ),
  })).value;
}

/** The first value of a variable, which is never an expression. */
export const plainData = jsonOf(awkwardText);

export const anyArgument = jsonOf(fc.oneof(textArgument, computed));
