import { expect, test } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { readFlows } from '../../../flows/parse-flow.ts';

const fence = (body: string, mark = '```') => `${mark}mermaid\n${body}\n${mark}\n`;
const chart = (name: string) => `graph TD\n%% name: ${name}\n${name}[idle]`;
const page = `[Home](index.md)\n${fence(chart('guard'))}${fence('pie\n"a": 1')}${fence(chart('thief'), '~~~~')}`;
const names = (text: string) => readFlows(text).map((document) => document.chart.name);

test('a chart is chosen by name, and other diagrams are passed over', () => {
  expect(parseFlow(page, { name: 'thief' }).start).toBe('thief');
  expect(names(page)).toEqual(['guard', 'thief']);
});

test('a choice that is missing, wrong or ambiguous is refused', () => {
  expect(() => parseFlow(page)).toThrow('chosen by name: use one of guard, thief');
  expect(() => parseFlow(page, { name: 'gaurd' })).toThrow('did you mean guard?');
  expect(() => parseFlow(page + page, { name: 'guard' })).toThrow('two charts are named "guard"');
  expect(() => parseFlow('Only words.', { file: 'A.MD' })).toThrow('has no chart');
  expect(() => parseFlow(fence('gantt'))).toThrow('a gantt cannot run');
});

test("faults have the file's own lines, and do not spoil the other charts", () => {
  const text = `${page}> ${fence('graph TD\n%% name: bad\na[Go home]').replaceAll('\n', '\n> ')}`;
  expect(parseFlow(text, { name: 'guard' }).start).toBe('guard');
  expect(() => parseFlow(text, { name: 'bad' })).toThrow(':19:5: node "a"');
  expect(() => readFlows(text)).toThrow(':19:5: node "a"');
});

test('a fence counts in a list, but not in a comment or inside another fence', () => {
  const hidden = `<!--\n${fence(chart('a'))}-->\n\`\`\`\`md\n${fence(chart('b'))}\`\`\`\`\n`;
  expect(names(`${hidden}1. ${fence(chart('c')).replaceAll('\n', '\r\n   ')}`)).toEqual(['c']);
});

test('the only chart takes the name that is given', () => {
  expect(parseFlow(fence('graph TD\na[idle]'), { name: 'given' }).name).toBe('given');
});
