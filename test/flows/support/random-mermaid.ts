import fc from 'fast-check';

// Hand-written Mermaid: mostly ordinary, with an odd choice here and there.

const usually = (ordinary: string[], odd: string[]) =>
  fc.oneof({ arbitrary: fc.constantFrom(...ordinary), weight: 14 }, { arbitrary: fc.constantFrom(...odd), weight: 1 });
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const SIGNS = [
  ...[
    ...'<>&#;:*_`\\$%@=.,-+!?/~^',
    '<b',
    '</',
    '<3',
    '<br>',
    '<br/>',
    '<=',
    '&&',
    '&amp;',
    '&not',
    '&copy',
    '&lt',
    '&c;',
  ],
  ...[
    '#35;',
    '#quot;',
    '#alpha;',
    '#f00;',
    '#150;',
    '&#x41;',
    '&#65',
    '&#65;',
    '$$',
    '%%',
    '%%{a}%%',
    '**',
    '\\n',
    '\\\\',
  ],
  ...[
    'fa:fa-car',
    'direction LR',
    'style a:',
    'end',
    'graph',
    'call',
    'default',
    'é',
    '😀',
    '\u00a0',
    '\n',
    '--',
    '1.',
    'o',
  ],
];
const word = fc.oneof(fc.constantFrom('a', 'go', ' ', 'n1'), fc.constantFrom(...SIGNS));
const text = fc.oneof(
  { arbitrary: fc.constantFrom('go', 'yes', 'no', 'two words'), weight: 5 },
  { arbitrary: fc.array(word, { minLength: 1, maxLength: 5 }).map((words) => words.join('')), weight: 1 },
);
const none = usually([''], [' ', '  ', '\t']);
const space = usually([' '], ['', '', '  ', '\t', '\u00a0', '\n']);
const label = fc.oneof(
  { arbitrary: joined(none, '"', text, '"', none), weight: 3 },
  { arbitrary: text, weight: 2 },
  { arbitrary: joined('"`', text, '`"'), weight: 1 },
);

const id = usually(
  [...'abcdefh'],
  [...'xov1', 'éo', '1x', 'a.', 'a-b', 'a&b', 'default', 'TB', 'toString', 'root', 'direction', 'g'],
);
const brackets = usually(
  ['[ ]', '[ ]', '{ }', '([ ])', '( )'],
  ['(( ))', '[[ ]]', '[( )]', '[/ /]', '[\\ /]', '{{ }}', '> ]', '(- -)'],
);
const shape = usually(['rect', 'diam', 'stadium', '"cyl"'], ['Rect', 'square', 'start', 'lean_right', 'hourglass']);
const value = fc.oneof(joined('"', text, '"'), joined("'", text, "'"), text);
const colon = usually([': '], [':', ' : ']);
const properties = fc.oneof(
  joined(
    '@{',
    space,
    'shape',
    colon,
    shape,
    usually([', '], [',', ' ', ',\n', ',,']),
    'label',
    colon,
    value,
    space,
    '}',
  ),
  joined('@{\n  shape: ', shape, usually(['\n  '], [',\n  ', '\n    ', '\n\t']), 'label: ', value, '\n}'),
);
const look = fc.oneof(
  { arbitrary: fc.constant(''), weight: 3 },
  { arbitrary: fc.tuple(brackets, label).map(([pair, inside]) => pair.replace(' ', () => inside)), weight: 4 },
  { arbitrary: properties, weight: 1 },
);
const node = joined(id, look, usually([''], [':::hot', ':::end', ':::default', ':::x']));
const nodes = fc.oneof({ arbitrary: node, weight: 6 }, { arbitrary: joined(node, space, '&', space, node), weight: 1 });
const stroke = usually(['-->', '-.->', '==>'], ['---', '--x', '--o', '~~~', '--->', '-.-', '.->']);
const arrow = joined(
  usually([''], ['e1@', 'e2@']),
  fc.oneof(
    stroke,
    joined(stroke, none, '|', label, '|'),
    fc
      .tuple(fc.constantFrom(['--', '-->'], ['-.', '.->'], ['==', '==>']), joined(space, label, space))
      .map(([[start, end], inside]) => start + inside + end),
  ),
);
const chain = joined(nodes, space, arrow, space, nodes);
const ending = usually(['\n', '\n', ';\n'], [';', ' ;\n', ' \n', '\r\n', ' %% why\n', ';%% why\n', '\n%%\n', '\n\n']);
const other = fc.oneof(
  joined('%% ', text),
  fc.constantFrom(
    'direction LR',
    'accTitle: a b',
    'accDescr { a }',
    '%%{init: {"theme": "dark"}}%%',
    '%%{ }%%',
    '%%{ a',
  ),
  joined(
    fc.constantFrom(
      'style a',
      'style z',
      'classDef hot',
      'classDef default',
      'linkStyle 0',
      'linkStyle 1,3',
      'linkStyle default',
    ),
    space,
    usually(
      ['fill:red', 'stroke:#f00', 'fill:#f9f,stroke-width:2px'],
      ['fill:rgb(1,2,3)', 'stroke-dasharray: 5 5', '', 'color:red,', 'cursor:default'],
    ),
  ),
  fc.constantFrom(
    'class a hot',
    'class a,b hot',
    'class a, b hot',
    'class a',
    'click a "p.html"',
    'click a go "tip"',
    'click a',
    'click a call go()',
  ),
);
const simple = joined(fc.oneof({ arbitrary: chain, weight: 4 }, node, other), ending);
const subgraph = joined(
  'subgraph',
  space,
  fc.oneof(fc.constant('g'), joined('g', space, '[', label, ']'), label),
  ending,
  simple,
  'end',
  ending,
);
const matter = joined(
  usually([''], ['\n', ' ']),
  '---\n',
  fc.oneof(joined('title: ', value, '\n'), fc.constantFrom('', 'config:\n  theme: dark\n', 'config:\n\ttheme: dark\n')),
  '---\n',
);

/** Text that our reader may or may not take. */
export const randomMermaid = joined(
  fc.oneof({ arbitrary: usually([''], ['\n', '%% why\n', '%%\n']), weight: 12 }, { arbitrary: matter, weight: 1 }),
  usually(['flowchart TD', 'graph LR'], ['graph', 'flowchart  LR', 'graph >']),
  ending,
  fc
    .array(fc.oneof({ arbitrary: simple, weight: 5 }, subgraph), { minLength: 1, maxLength: 3 })
    .map((all) => all.join('')),
);
