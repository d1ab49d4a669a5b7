import { describe, expect, test } from 'vitest';
import { checkFlow, parseFlow } from '../../../../flows/index.ts';
import { GUARD, SPELLINGS } from './corpus.ts';

const read = (body: string, options?) => parseFlow(`flowchart TD\n${body}`, options);

test('the guard is the same chart as its JSON', () => {
  expect(parseFlow(GUARD)).toStrictEqual({
    flow: 1,
    name: 'guard',
    vars: { laps: 0 },
    start: 'walk',
    nodes: {
      walk: { do: 'moveBy', with: { x: 120, y: 0, speed: 60 }, next: 'rest' },
      rest: { do: 'wait', with: { ms: 500 }, next: 'count' },
      count: { do: 'set', with: { 'vars.laps': '=vars.laps + 1' }, next: 'tired' },
      tired: { do: 'branch', with: { if: '=vars.laps >= 3' }, next: { yes: 'sleep', no: 'walk' } },
      sleep: { do: 'playAnimation', with: { name: 'sleep' } },
      chase: { do: 'moveTo', with: { x: '=event.x', y: '=event.y', speed: 200 }, next: 'walk' },
    },
    groups: { patrol: { nodes: ['walk', 'rest'], on: { alarm: { to: 'chase', if: '=event.level > 1' } } } },
  });
  expect(checkFlow(parseFlow(GUARD))).toEqual([]);
});

test.each(SPELLINGS)('spelling makes no difference: %j', (text) => {
  const nodes = { a: { do: 'wait', with: { ms: 5 }, next: 'b' }, b: { do: 'idle' } };
  expect(parseFlow(text)).toStrictEqual({ flow: 1, start: 'a', nodes });
});

test('the way in which a file was saved makes no difference', () => {
  const saved = `\ufeff${GUARD.replaceAll('\n', '\r\n').replaceAll('  ', '\t')}`;
  for (const content of [saved, Buffer.from(saved), Buffer.from(saved, 'utf16le'), GUARD.replaceAll('\n', '\r')]) {
    expect(parseFlow(content)).toEqual(parseFlow(GUARD));
  }
});

test.each([
  [`["moveTo(-1, .5, 1e3, { target: 'b' })"]`, 'moveTo', { x: -1, y: 0.5, speed: 1000, target: 'b' }],
  [`["waitFor('hit', undefined, event.x>1)"]`, 'waitFor', { event: 'hit', if: '=event.x>1' }],
  [`["emit('hit', { to: 'b' })"]`, 'emit', { event: 'hit', data: { to: 'b' } }],
  [`["log([1, { 'a b': time }, '=x', (null)],)"]`, 'log', { text: [1, { 'a b': '=time' }, '==x', '=null'] }],
  [`["log({ [vars.k]: 1 })"]`, 'log', { text: '={ [vars.k]: 1 }' }],
  [`["log((1) + (2))"]`, 'log', { text: '=(1) + (2)' }],
  [`["log(\`a, \${'}'})\`)"]`, 'log', { text: `=\`a, \${'}'})\`` }],
  [`["log(#quot;#35;35; &lt;br#gt; #eacute;\\n#quot;)"]`, 'log', { text: '#35; <br> é\n' }],
  [`["blink({ times: 2 })"]`, 'blink', { times: 2 }],
  [
    `["vars.a = ';'; vars.b -= 1 - 2<br>vars.c++"]`,
    'set',
    { 'vars.a': ';', 'vars.b': '=vars.b - (1 - 2)', 'vars.c': '=vars.c + 1' },
  ],
  [`["vars.a = 1 +<br>2; --vars.b;"]`, 'set', { 'vars.a': '=1 +\n2', 'vars.b': '=vars.b - 1' }],
  [`{"random() < 0.5"}`, 'branch', { if: '=random() < 0.5' }],
  [`{"'a b' == vars.a"}`, 'branch', { if: "='a b' == vars.a" }],
  ['{false}', 'branch', { if: false }],
  [`{"random({ a: 2 })"}`, 'random', { weights: { a: 2 } }],
  [`{"switch(vars.a)"}`, 'switch', { value: '=vars.a' }],
  [`(["= it's (late"])`, 'mark', { text: "== it's (late" }],
  [`(["mark()"])`, 'mark', undefined],
  [`@{ label: 'log(''a'')' }`, 'log', { text: 'a' }],
])('the label %s', (label, kind, given) => {
  expect(read(`a${label}`).nodes.a).toEqual({ do: kind, with: given });
});

test('a custom kind takes arguments by position once its signature is given', () => {
  const nodes = [{ name: 'blink', args: { times: 'number' } }];
  expect(read('a["blink(2)"]', { nodes }).nodes.a.with).toEqual({ times: 2 });
});

test('edges keep their order, and names may be strings', () => {
  const { nodes, on, start } = read(`anywhere -->|on stop| a[all] -->|each| b[idle] & c[idle]
    b -->|'on fire'| c
    b -->|"on 'game over' if (true)"| a
    b -->|on 'game over'| c`);
  expect([start, on, nodes.a.next]).toEqual(['a', { stop: 'a' }, { each: ['b', 'c'] }]);
  expect(nodes.b).toMatchObject({ next: { 'on fire': 'c' }, on: { 'game over': [{ to: 'a', if: '=true' }, 'c'] } });
});

test('a node belongs to the first subgraph to end that names it', () => {
  expect(read('subgraph g [Outer]\na[idle] --> b[idle]\nsubgraph Two words\nb\nend\nend').groups).toEqual({
    g: { nodes: ['a', 'subGraph0'], title: 'Outer' },
    subGraph0: { nodes: ['b'], title: 'Two words' },
  });
});

describe('settings', () => {
  test('vars are plain data, and may continue and repeat', () => {
    const text = `%% vars: {\n%%   name: '=}',\n%%   "b": [-1]\n%% }\n%% vars: { c: null }\n%% start: b\na[idle] --> b[idle]`;
    expect(read(text)).toEqual({ ...read('a[idle] --> b[idle]'), vars: { name: '=}', b: [-1], c: null }, start: 'b' });
  });

  test('a title names a chart only if nothing else does', () => {
    const text = '---\ntitle: "Night shift"\n---\ngraph\na[idle]';
    expect(parseFlow(text).name).toBe('Night shift');
    expect(parseFlow(text, { file: 'my charts/Guard.MMD' }).name).toBe('Guard');
    expect(parseFlow(`${text}\n%% name: own`, { name: 'given' }).name).toBe('own');
  });
});
