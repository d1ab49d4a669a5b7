import { printBundle } from './bundle.js';
import { contest, printRow } from './contest.js';
import { printDrawing } from './drawing/run.js';
import { printReading } from './reading.js';
import { printRewinds, printSaves } from './saves.js';

const options = { count: 10_000, warmUp: 600, steps: 1200 };
/** How many times faster than the fastest of the named peers. */
const lead = (results, ...peers) => Math.min(...peers.map((peer) => results[peer].cpuMs)) / results.Flowstage.cpuMs;

function scaling(what, file, steps) {
  const each = ({ cpuMs, count }) => cpuMs / count;
  return {
    title: `${what}, at 10,000 and 100,000 objects`,
    options: { warmUp: steps / 2, steps },
    sameWork: false,
    contenders: { '10,000': { file, count: 10_000, steps: steps * 4 }, '100,000': { file, count: 100_000 } },
    targets: (results) => [
      {
        what: `${what}: cost of each at 100,000, x 10,000`,
        value: each(results['100,000']) / each(results['10,000']),
        atMost: [2.5, 1.5],
      },
    ],
  };
}

function printFigure(heading, figureOf) {
  return async (workload, rounds) => {
    const results = await contest(workload, rounds);
    printRow(['', heading]);
    for (const [name, figures] of Object.entries(results)) printRow([name, figureOf(figures).toFixed(0)]);
    return results;
  };
}

export const workloads = {
  moves: {
    title: "10,000 objects, each starting its next move from event$('onMoveComplete')",
    options,
    contenders: {
      Flowstage: 'moves/flowstage.js',
      'tween.js': 'moves/tween.js',
      GSAP: 'moves/gsap.js',
      'hand-written': 'moves/hand-written.js',
    },
    targets: (results) => [
      { what: 'moves: x the faster of tween.js and GSAP', value: lead(results, 'tween.js', 'GSAP'), atLeast: [7, 15] },
    ],
  },
  streams: {
    title: 'the same moves through moveTo$ and repeat',
    options,
    contenders: {
      Flowstage: 'moves/flowstage-streams.js',
      'Flowstage, with concat': { file: 'moves/flowstage-streams.js', withConcat: true },
      'tween.js': 'moves/tween.js',
      'hand-written': 'moves/hand-written.js',
    },
    targets: (results) => [{ what: 'streams: x tween.js', value: lead(results, 'tween.js'), atLeast: [1.5, 3] }],
  },
  sequences: {
    title: '10,000 looping sequences of two moves',
    options,
    contenders: { Flowstage: 'moves/flowstage-sequence.js', 'tween.js': { file: 'moves/tween.js', sameLength: true } },
    targets: (results) => [{ what: 'sequences: x tween.js', value: lead(results, 'tween.js'), atLeast: [4, 4] }],
  },
  tweens: {
    title: '10,000 eased tweens of position and opacity, from a chart',
    options: { ...options, warmUp: 300, steps: 620 },
    contenders: { Flowstage: 'tweens/flowstage.js', 'tween.js': 'tweens/tween.js', GSAP: 'tweens/gsap.js' },
    targets: (results) => [
      { what: 'tweens: x the faster of tween.js and GSAP', value: lead(results, 'tween.js', 'GSAP'), atLeast: [3, 10] },
    ],
  },
  agents: {
    title: '10,000 agents on one chart: move, wait, branch, interrupt',
    options,
    contenders: {
      Flowstage: 'agents/flowstage.js',
      XState: 'agents/xstate.js',
      mistreevous: 'agents/mistreevous.js',
      'hand-written': 'agents/hand-written.js',
    },
    targets: (results) => [
      { what: 'agents: x XState', value: lead(results, 'XState'), atLeast: [10, 25] },
      { what: 'agents: cost, x hand-written', value: 1 / lead(results, 'hand-written'), atMost: [undefined, 2] },
    ],
  },
  state: {
    title: '1,000,000 transitions that each write self.state, 1,000 to a step',
    options: { count: 1000, warmUp: 100, steps: 1000 },
    contenders: { Flowstage: 'transitions/flowstage-state.js', XState: 'transitions/xstate.js' },
    targets: (results) => [{ what: 'state: x XState with assign', value: lead(results, 'XState'), atLeast: [5, 15] }],
  },
  transitions: {
    title: '1,000,000 guarded transitions that update a variable, 1,000 to a step',
    options: { count: 1000, warmUp: 100, steps: 1000 },
    contenders: {
      Flowstage: 'transitions/flowstage.js',
      XState: 'transitions/xstate.js',
      'hand-written': 'transitions/hand-written.js',
    },
    targets: (results) => [{ what: 'transitions: x XState', value: lead(results, 'XState'), atLeast: [15, 40] }],
  },
  paths: {
    title: '10,000 objects on eased paths, each with a looping animation',
    options: { ...options, warmUp: 300, steps: 620 },
    contenders: { Flowstage: 'paths/flowstage.js', GSAP: 'paths/gsap.js', 'hand-written': 'paths/hand-written.js' },
    targets: (results) => [{ what: 'paths: x GSAP', value: lead(results, 'GSAP'), atLeast: [8, 20] }],
  },
  memory: {
    title: 'an idle object with a waiting chart',
    options: { count: 50_000, warmUp: 1, steps: 1 },
    contenders: { Flowstage: 'memory/flowstage.js', XState: 'memory/xstate.js' },
    print: printFigure('bytes each', ({ bytes, count }) => bytes / count),
    targets: ({ Flowstage, XState }) => [
      { what: "memory: an XState actor's, x ours", value: XState.bytes / Flowstage.bytes, atLeast: [3, 8] },
    ],
  },
  idle: {
    title: '1,000 busy agents, alone and among 100,000 idle objects with waiting charts',
    options: { file: 'agents/flowstage.js', count: 1000, warmUp: 5000, steps: 30_000 },
    contenders: { alone: {}, 'among idle': { idle: 100_000 } },
    targets: (results) => [
      {
        what: 'idle: the step, x that of the 1,000 alone',
        value: results['among idle'].cpuMs / results.alone.cpuMs,
        atMost: [1.2, 1],
      },
    ],
  },
  'scale-agents': scaling('agents', 'agents/flowstage.js', 600),
  'scale-overlaps': scaling('overlaps', 'scale/overlaps.js', 30),
  'scale-churn': scaling('adding and removing', 'scale/churn.js', 300),
  garbage: {
    title: '5,000 steady steps of 2,500 objects, in which nothing starts or ends and every position is read',
    options: { file: 'scale/steady.js', count: 2500, warmUp: 1000, steps: 5000 },
    contenders: Object.fromEntries(
      ['moves', 'paths', 'tweens', 'animations', 'waits', 'all'].map((kind) => [kind, { kind }]),
    ),
    print: printFigure('collections', ({ collections }) => collections),
    targets: (results) => [
      {
        what: 'garbage: collections',
        value: Math.max(...Object.values(results).map((run) => run.collections)),
        atMost: [0, 0],
      },
    ],
  },
  drawing: {
    title: 'script time a frame in Chromium, for 10,000 moving, animated sprites',
    print: printDrawing,
    targets: (results) => [{ what: 'drawing: x bare pixi.js', value: results.ratio, atMost: [1.5, 1.1] }],
  },
  bundle: {
    title: 'createWorld and SceneObject with their dependencies, minified and gzipped',
    print: printBundle,
    targets: ({ gzipped, starter }) => [
      { what: 'bundle: kB', value: gzipped / 1000, atMost: [135, 135] },
      { what: 'built starter game: kB', value: starter / 1000, atMost: [290, 220] },
    ],
  },
  nearest: {
    title: 'a nearest() at each step for each of 1,000 objects, among 1,000 and 10,000 that drift',
    options: { warmUp: 200, steps: 400 },
    sameWork: false,
    contenders: {
      '1,000': { file: 'scale/nearest.js', count: 1000 },
      '10,000': { file: 'scale/nearest.js', count: 10_000 },
    },
    targets: (results) => [
      {
        what: 'nearest: cost among 10,000, x 1,000',
        value: results['10,000'].cpuMs / results['1,000'].cpuMs,
        atMost: [2, 1.2],
      },
    ],
  },
  saves: { title: 'the size of a save, and the time to take and restore it', print: printSaves },
  rewinds: { title: 'a checkpoint and a rewind, beside a save and a restore', print: printRewinds },
  reading: { title: 'reading and checking large charts, and refusing input past each limit', print: printReading },
};
