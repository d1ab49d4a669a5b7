import { describe, expect, it } from 'vitest';
import { FlowError, parseFlow, toMermaid } from '../../../flows/index.ts';

const GUARD = `flowchart TD
  %% name: guard
  %% vars: { laps: 0 }
  subgraph patrol
    walk["moveBy(120, 0, 60)"] --> rest["wait(500)"]
  end
  rest --> count["vars.laps += 1"] --> tired{"vars.laps >= 3"}
  tired -->|yes| sleep["playAnimation('sleep')"]
  tired -->|no| walk
  patrol -.->|"on alarm if event.level > 1"| chase["moveTo(event.x, event.y, 200)"] --> walk
`;
const nodes = [{ name: 'fill', args: { count: 'number', look: { type: 'object', optional: true }, tag: 'string' } }];

describe('toMermaid', () => {
  it('writes a chart as a person would', () => {
    expect(toMermaid(parseFlow(GUARD))).toBe(GUARD);
  });

  it.each([
    ['fadeIn', { seconds: 1, target: 'door' }, `["fadeIn(1, { target: 'door' })"]`],
    ['emit', { event: 'go', to: '*' }, `["emit('go', undefined, { to: '*' })"]`],
    ['emit', { event: 'go', data: { to: 1 } }, `["emit('go', { to: 1 })"]`],
    ['fill', { count: 1, tag: 'a' }, `["fill(1, undefined, { tag: 'a' })"]`],
    ['unheardOf', { a: 1 }, '["unheardOf({ a: 1 })"]'],
    ['wait', { ms: '=5' }, '["wait((5))"]'],
    ['log', { text: '==5' }, `["log('=5')"]`],
    ['log', { text: 'say "<b>"' }, `["log('say #quot;#lt;b>#quot;')"]`],
    ['branch', { if: '=random() < 0.5' }, '{"random() < 0.5"}'],
    ['branch', { if: '=random()' }, '{"branch(random())"}'],
    ['set', { 'vars.a': '=vars.a - 1 - 2', 'world.b': '=world.b * 2' }, '["vars.a = vars.a - 1 - 2; world.b *= 2"]'],
    ['mark', { text: 'Start here' }, '(["Start here"])'],
    ['mark', { text: '=vars.a' }, '["mark(vars.a)"]'],
  ])('writes %s with %j as %s', (kind, given, box) => {
    const chart = { nodes: { n: { do: kind, with: given } } };
    expect(toMermaid(chart, { nodes })).toBe(`flowchart TD\n  n${box}\n`);
    expect(parseFlow(toMermaid(chart, { nodes }), { nodes }).nodes).toEqual(chart.nodes);
  });

  it('names the start only if it is not written first', () => {
    const chart = { nodes: { a: { do: 'idle' }, b: { do: 'idle' } } };
    expect(toMermaid(chart)).not.toContain('start');
    expect(toMermaid({ ...chart, groups: { g: { nodes: ['b', 'a'] } } })).toContain('%% start: a');
  });

  it('keeps an empty group', () => {
    const chart = { nodes: { a: { do: 'idle' } }, groups: { g: { nodes: [], on: { go: 'a' } } } };
    expect(parseFlow(toMermaid(chart))).toMatchObject(chart);
  });

  it.each([
    [null, /chart/],
    [{ nodes: { a: { do: 'mark', next: 'b' } } }, /unknown node b/],
    [{ nodes: { end: { do: 'idle' } } }, /reserved/],
    [{ nodes: { 'a b': { do: 'idle' } } }, /"a b"/],
    [{ nodes: { a: { do: 'wait', with: { ms: '=1), (2' } } } }, /expected an operator/],
    [{ nodes: { a: { do: 'wait(1)' } } }, /identifier/],
  ])('refuses %j, which would not read back', (chart, message) => {
    expect(() => toMermaid(chart)).toThrow(FlowError);
    expect(() => toMermaid(chart)).toThrow(message);
  });
});
