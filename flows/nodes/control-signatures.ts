import type { NodeSignature } from './signature.ts';

/** The built-in kinds that need no scene. */
export const controlSignatures = {
  wait: {
    name: 'wait',
    doc: "Waits for a time on the object's clock.",
    args: { ms: { type: 'number', min: 0 } },
  },
  waitFor: {
    name: 'waitFor',
    doc: 'Waits for an event, and puts its data in `event`.',
    args: {
      event: { type: 'string', names: 'awaited event' },
      timeoutMs: { type: 'number', min: 0, optional: true },
      if: { type: 'condition', optional: true, doc: 'Events for which this is false are passed over.' },
    },
    outcomes: ['timeout'],
  },
  waitUntil: {
    name: 'waitUntil',
    doc: 'Tests a condition once a step, from the next step on, until it holds.',
    args: { if: 'condition', timeoutMs: { type: 'number', min: 0, optional: true } },
    outcomes: ['timeout'],
  },
  idle: { name: 'idle', doc: 'Rests until an `on`, `when` or `after` edge leads away.' },
  mark: {
    name: 'mark',
    doc: 'Does nothing: a caption, or a place for edges to meet.',
    args: { text: { type: 'string', optional: true } },
    instant: true,
  },
  branch: {
    name: 'branch',
    doc: 'Chooses `yes` or `no`.',
    args: { if: 'condition' },
    outcomes: ['yes', 'no'],
    instant: true,
  },
  switch: {
    name: 'switch',
    doc: 'Takes the edge named after a value, or else `default`.',
    args: { value: 'any' },
    outcomes: 'any',
    instant: true,
  },
  random: {
    name: 'random',
    doc: "Takes one of its wired outcomes, at random, from the world's seed.",
    args: {
      weights: { type: 'object', optional: true, doc: 'Outcome to weight. One that is left out weighs 1.' },
    },
    outcomes: 'any',
    instant: true,
  },
  repeat: {
    name: 'repeat',
    doc: 'Runs the `each` branch to its end, a number of times.',
    args: { times: { type: 'number', min: 0, integer: true } },
    outcomes: ['each'],
  },
  forEach: {
    name: 'forEach',
    doc: 'Runs the `each` branch to its end for every item of a list.',
    args: { list: 'list', as: { type: 'string', names: 'variable', doc: 'The variable that holds the item.' } },
    outcomes: ['each'],
  },
  all: { name: 'all', doc: 'Runs the `each` branches side by side. Done when the last ends.', outcomes: ['each'] },
  race: {
    name: 'race',
    doc: 'Runs the `each` branches side by side. Done when the first ends, which cancels the rest.',
    outcomes: ['each'],
  },
  run: {
    name: 'run',
    doc: 'Runs another chart on the same object. Its `finish` gives the outcome.',
    args: {
      flow: { type: 'string', names: 'flow' },
      vars: { type: 'object', optional: true, doc: "First values for the other chart's variables." },
    },
    outcomes: 'any',
  },
  finish: {
    name: 'finish',
    doc: 'Ends the chart, with all its branches.',
    args: { outcome: { type: 'string', default: 'done' } },
    instant: true,
  },
  resume: {
    name: 'resume',
    doc: "Goes back to the node that this branch's last `on`, `when` or `after` edge cancelled. With none, it is `done`.",
    instant: true,
  },
  set: {
    name: 'set',
    doc: 'Writes `vars.*`, `self.state.*` or `world.*`, in the order given. Each key of `with` is a place.',
    instant: true,
  },
} as const satisfies Record<string, NodeSignature>;
