import { describe, expect, it } from 'vitest';
import { chartEdits } from '../../../tools/cli/play/live/chart-edits.ts';

const waits = (name, ms) => ({ flow: 1, name, nodes: { a: { do: 'wait', with: { ms } } } });
const runs = (name, flow) => ({ flow: 1, name, nodes: { a: { do: 'run', with: { flow } } } });
const game = (charts, more = {}) => ({
  game: { scene: { scene: 1, sceneObjects: charts.map((flowChart) => ({ flowChart })), ...more } },
});

describe('an edit of a running game', () => {
  it('reloads only the charts that changed, each once', () => {
    const withWait = (ms) => game([waits('a', ms), waits('a', ms), waits('b', 1)]);
    expect(chartEdits(withWait(1), withWait(2))).toEqual([waits('a', 2)]);
    expect(chartEdits(withWait(1), withWait(1))).toEqual([]);
  });

  it('reloads a new sub-chart before the chart that runs it', () => {
    const after = game([runs('a', 'b')], { flows: [runs('b', 'c'), waits('c', 1)] });
    expect(chartEdits(game([waits('a', 1)]), after).map(({ name }) => name)).toEqual(['c', 'b', 'a']);
  });

  it.each([
    ['the scene', game([]), game([], { state: { a: 1 } })],
    ['a script or an image', game([]), { ...game([]), filesVersion: 'new' }],
    ["a chart's name", game([waits('a', 1)]), game([waits('b', 1)])],
    ['a chart with no name', game([waits(undefined, 1)]), game([waits(undefined, 2)])],
    ['one of two namesakes', game([waits('a', 1), waits('a', 2)]), game([waits('a', 1), waits('a', 3)])],
  ])('needs a restart if it changes %s', (_, before, after) => {
    expect(chartEdits(before, after)).toBeUndefined();
  });
});
