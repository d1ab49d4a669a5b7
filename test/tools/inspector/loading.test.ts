import { describe, expect, it } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { checksumOf, createWorld } from '../../../runtime/index.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';
import { watchBuild } from '../../../tools/inspector/session/watched-build.ts';
import { entriesOf, preview } from '../../../tools/inspector/widgets/preview.ts';

const chart = (name, text, flows = []) => parseFlow(`flowchart LR\n%% name: ${name}\n${text}`, { flows });
const bank = (pay) => chart('bank', `pay["world.gold += ${pay}"] --> fire["spawn('shot')"] --> rest["idle()"]`);
const shot = (ms) => chart('shot', `fly["wait(${ms})"] --> gone["remove()"]`);

function build(settings) {
  const world = createWorld({ ...settings, state: { gold: 0 } });
  const sceneObjects = [
    { name: 'shot', isTemplate: true, flowChart: shot(50) },
    { name: 'bank', flowChart: bank(1) },
  ];
  world.load({ scene: 1, sceneObjects });
  return world;
}

async function open() {
  const { world, log } = await watchBuild(build, { seed: 1, stepsPerSecond: 60 });
  const session = createSession({ world, build, paused: true }, log);
  const steps = (count) => Array.from({ length: count }, () => session.stepOnce());
  return { session, steps, visits: () => Object.fromEntries(session.activity(2, 'bank').visits) };
}

describe('a load', () => {
  it('has its nodes counted, after a restart and a rewind too', async () => {
    const { session, steps, visits } = await open();
    expect(visits()).toEqual({ pay: 1, fire: 1, rest: 1 });
    expect(checksumOf(session.world)).toBe(checksumOf(build({})));
    await session.restart();
    steps(5);
    await session.seek(0);
    expect(visits()).toEqual({ pay: 1, fire: 1, rest: 1 });
  });

  it('runs edited charts from their first node after a restart, and so does an import of that run', async () => {
    const { session, steps } = await open();
    const tip = chart('tip', 'add["world.gold += 100"]');
    session.reloadChart(tip);
    session.reloadChart(chart('bank', `first["run('tip')"] --> rest["idle()"]`, [tip]));
    session.reloadChart(shot(70));
    await session.restart();
    expect([session.world.state.gold, session.notice]).toEqual([100, undefined]);
    steps(10);
    const other = (await open()).session;
    await other.importRecording(JSON.stringify(session.exportRecording()));
    expect([other.notice, checksumOf(other.world)]).toEqual([undefined, checksumOf(session.world)]);
  });
});

it('remembers the name and chart of an object that has left, even if it is selected only then', async () => {
  const { session, steps } = await open();
  steps(10);
  session.select(3);
  expect(session.selected).toBeUndefined();
  expect(session.lastSeen).toMatchObject({ name: 'shot#3', chart: { name: 'shot' } });
  await session.seek(1);
  expect([session.lastSeen, session.selected.id]).toEqual([undefined, 3]);
});

describe('values', () => {
  it('names collections, and runs no getter', () => {
    const trap = Object.defineProperty({}, 'now', { enumerable: true, get: () => expect.unreachable() });
    const values = [new Map([['a', new Set([1])]]), new Uint8Array(1e6), new Date(0), trap];
    expect(values.map((value) => preview(value))).toEqual([
      'Map(1) {"a": Set(1) [1]}',
      'Uint8Array(1000000) [0, 0, 0, 0, 0, 0, …]',
      '1970-01-01T00:00:00.000Z',
      '{now: getter}',
    ]);
  });

  it('keeps the line short for a Map that is its own key', () => {
    const map = new Map();
    map.set(map, map);
    expect(preview(map)).toBe('Map(1) {#0: {key: Map(1) {…}, value: Map(1) {…}}}');
    expect(entriesOf(map, 5)).toHaveLength(1);
  });
});
