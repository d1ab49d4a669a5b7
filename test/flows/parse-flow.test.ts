import { expect, test } from 'vitest';
import { checkFlow, parseFlow } from '../../flows/index.ts';
import { readFlow } from '../../flows/parse-flow.ts';

const text = '{ "nodes": {\n  "a": { "do": "wait", "with": { "ms": "=1 + tim" } }\n} }';

test('a chart is frozen, and named after its file unless it has a name', () => {
  const chart = parseFlow(text, { file: 'my charts\\Guard.FLOW.JSON' });
  expect(chart).toMatchObject({ flow: 1, name: 'Guard' });
  expect(Object.isFrozen(chart.nodes.a.with)).toBe(true);
  expect(parseFlow(text.replace('{', '{ "name": "own",'), { file: 'a.json', name: 'b' }).name).toBe('own');
  expect(parseFlow(Buffer.from(text, 'utf16le'))).toEqual(parseFlow(text));
});

test('faults of shape throw together, in the order of the text', () => {
  expect(() => parseFlow('{ "strat": "a",\n "nodes": { "a": {} } }', { file: 'f' })).toThrow(
    'f:1:3: unknown key strat: did you mean start?\nf:2:13: node "a": "do" is missing',
  );
});

test('other faults are left to checkFlow, and can be traced into an expression', () => {
  const { chart, locate } = readFlow(text);
  expect(checkFlow(chart).map(locate)).toEqual([{ line: 2, column: 46, endLine: 2, endColumn: 49 }]);
});

test('reading stops at the first node over the limit', () => {
  const endless = '{ "nodes": { "a": { "do": "idle" },\n"b": this is never read';
  expect(() => parseFlow(endless, { limits: { chartNodes: 1 } })).toThrow(/^<text>:2:1: .*limits.chartNodes/);
  expect(parseFlow(text, { limits: { chartNodes: 1 } }).nodes).toHaveProperty('a');
});
