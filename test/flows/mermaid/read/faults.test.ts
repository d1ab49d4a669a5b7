import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFlow, parseFlow, SourceError } from '../../../../flows/index.ts';
import { readFlow, readFlows } from '../../../../flows/parse-flow.ts';
import { CORPUS } from './corpus.ts';

/** The reader's faults and the errors of the checks, as `flowstage check` finds them. */
function errorsOf(text: string, options = {}) {
  try {
    const { chart, faults, locate } = readFlow(text, { ...options, partial: true });
    const errors = checkFlow(chart).filter(({ severity }) => severity === 'error');
    return [...faults, ...errors.map((problem) => ({ ...locate(problem), message: problem.message }))];
  } catch (error) {
    if (error instanceof SourceError) return error.faults;
    throw error;
  }
}

// The sign ¦ stands where the fault is to be shown.
test.each([
  ['a[¦“wait(5)”]', 'curly quotes'],
  ['a["log(¦‘x’)"]', 'curly quotes'],
  ['a[¦Walk to the door]', 'is prose'],
  ['a{¦Tired?}', 'a diamond holds a condition'],
  ['a["¦vars.a > 1"]', 'goes in a diamond'],
  ['a[wait¦(5)]', 'write ["wait(5)"]'],
  ['a["log("¦x")"]', 'single quotes'],
  ['a[¦"wait(5)]\nb["idle"]', 'no closing "'],
  ['a["wait¦(5"]', 'no closing )'],
  ['a["¦wait(1); wait(2)"]', 'must be the last'],
  ['a["¦movTo(1, 2, 3)"]', 'did you mean moveTo?'],
  ['a["moveTo(1, 2, { ¦sped: 3 })"]', 'did you mean speed?'],
  ['a["wait(1, ¦2)"]', 'write wait(ms)'],
  ['a["wait(1, { ¦ms: 2 })"]', 'given twice'],
  [`a["wait(¦'long')"]`, 'must be a number'],
  ['a["log(#quot;&lt;#quot; + ¦tim)"]', 'did you mean time?'],
  ['a["world.a += 2 * ¦tim"]', 'did you mean time?'],
  ['a["log({ ¦__proto__: 1 })"]', 'not allowed'],
  ['¦__proto__[idle]', 'not allowed'],
  ['a[idle] -->|"on hit if 1 #lt; ¦tim"| a', 'did you mean time?'],
  ['a[idle] -->|on game ¦over| a', 'single quotes'],
  ['a["wait(1)"] -->|¦eror| a', 'did you mean error?'],
  ['a[idle] ¦<--> b[idle]', 'two-headed'],
  ['a[idle] ¦x-- done --x b[idle]', 'two-headed'],
  ['a[idle] ¦<-- b[idle]', 'backwards'],
  ['a[idle] ¦-->', 'leads to no node'],
  ['a[idle] --> ¦end', 'reserved'],
  ['a[idle] --> ¦call[idle]', 'reserved'],
  ['walk[idle] --> ¦wakl', 'no label: did you mean walk?'],
  ['a[idle]\n¦a["wait(1)"]', 'two labels'],
  ['a[idle] --> b[idle] & ¦c[idle]', 'two edges for the outcome done'],
  ['subgraph g\na[idle]\nend\nb[idle] --> ¦g', 'such as --> a'],
  ['anywhere ¦--> a[idle]', 'only event edges'],
  ['subgraph ¦g\na[idle]', 'never closed'],
  ['a[idle]\n¦end', 'closes no subgraph'],
  ['%% vars: { a: ¦time }\na["log(vars.a)"]', 'not plain data'],
  ['%% vars: { a: 1,\n%% ¦a: 2 }\na[idle]', 'duplicate key'],
  ['%% start: ¦b\na[idle]', 'unknown node b'],
  ['%% flow: ¦2\na[idle]', 'newer format'],
])('%j is one fault: %s', (body, message) => {
  const before = `graph TD\n${body.split('¦')[0]}`.split('\n');
  expect(errorsOf(`graph TD\n${body.replace('¦', '')}`)).toMatchObject([
    { line: before.length, column: before.at(-1).length + 1, message: expect.stringContaining(message) },
  ]);
});

test('another kind of diagram is refused by name', () => {
  expect(() => parseFlow('%% hello\nstateDiagram-v2\n[*] --> a')).toThrow(':2:1: a stateDiagram-v2 cannot run');
  expect(() => parseFlow('flowchar TD')).toThrow('did you mean flowchart?');
});

test('what cannot be read is thrown together with the other errors, in the order of the text', () => {
  const text = 'graph TD\na["wait(tim)"] --> b["movTo(1, 2, 3)"]\nb --> c[Go home]';
  expect(() => parseFlow(text, { file: 'f' })).toThrow(/^f:2:9: .*time\?\nf:2:23: .*moveTo\?\nf:3:9: .*prose.*$/);
  expect(errorsOf('graph TD\na[x(1)]\nb -> c\nd[Go home]').map(({ line }) => line)).toEqual([2, 3, 4]);
});

test('misshapen JSON can be read in part, to be checked', () => {
  const text = '{ "strat": "a",\n"nodes": { "a": { "do": "wiat" } } }';
  expect(errorsOf(text).map(({ line }) => line)).toEqual([1, 2]);
  expect(() => parseFlow(text)).toThrow(/start\?\n.*wait\?/);
});

test('reading stops at a limit', () => {
  const many = (stem) => Array.from({ length: 3000 }, (_, index) => stem + index).join(' & ');
  const refusal = (body, limits?) => errorsOf(`graph TD\n${body}`, { limits }).at(-1)?.message;
  expect(refusal('a[idle]\nb[idle]\n)', { chartNodes: 1 })).toContain('limits.chartNodes');
  expect(refusal('g -->|on x| a[idle]\nsubgraph g\na\nend', { chartNodes: 1 })).toBeUndefined();
  expect(refusal(`${many('a')} --> ${many('b')}`)).toContain('limits.chartNodes');
  expect(refusal('subgraph g\n'.repeat(101))).toContain('limits.nesting');
  expect(refusal(`a["log(${'['.repeat(100_000)})"]`)).toContain('limits.nesting');
  expect(refusal('a[idle]', { fileBytes: 10 })).toContain('limits.fileBytes');
});

test('any damage gives a chart or a fault with a place in the text', () => {
  const pieces = [
    ...'"\'`[](){}|&;:=<>-.%#@\\,\n\r \0“é😀',
    '-->',
    '%% vars: {',
    '%% name:',
    'subgraph ',
    '\nend\n',
    '@{',
    '```',
    '<!--',
    'on ',
    '#35;',
    '---\n',
    '__proto__',
  ];
  const edit = fc.tuple(fc.nat(400), fc.nat(4), fc.constantFrom('', ...pieces));
  const damage = (text, [at, cut, piece]) =>
    text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut);
  const survives = (chart, isMarkdown, edits) => {
    const text = edits.reduce(damage, isMarkdown ? `# Title\n\`\`\`mermaid\n${chart}\n\`\`\`\n` : chart);
    const lines = text.split(/\r\n?|\n/);
    for (const { line, column } of errorsOf(text)) {
      expect(column).toBeGreaterThan(0);
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    }
    try {
      readFlows(text);
    } catch (error) {
      expect(error).toBeInstanceOf(SourceError);
    }
  };
  const charts = fc.oneof(fc.constant(CORPUS[0]), fc.constantFrom(...CORPUS));
  fc.assert(fc.property(charts, fc.boolean(), fc.array(edit, { minLength: 1, maxLength: 6 }), survives), {
    seed: 7,
    numRuns: 6000,
  });
});

test.each(['go home', 'a--b', 'end-game', '2end', 'accTitle', '😀'])('the id %s is refused in JSON too', (id) => {
  expect(checkFlow({ nodes: { [id]: { do: 'idle' } } })).toMatchObject([{ severity: 'error', node: id }]);
});
