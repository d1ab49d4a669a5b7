import { RECORD } from '../../../runtime/kernel/internals.ts';
import { finite, oneOf, refuse, text, wholeNumber } from '../../../runtime/kernel/require.ts';
import { checksumOf } from '../../../runtime/storage/replay/checksum.ts';
import { record } from '../../../runtime/storage/replay/record.ts';
import { World } from '../../../runtime/world.ts';
import { settle } from '../settle.ts';
import type { BuildWorld, ExploreReport, Finding, SentInput } from '../types.ts';
import { examine } from './examine.ts';
import { Tape } from './tape.ts';

/** The run that `verify` checks. */
export interface VerifyOptions {
  /** The length of the run. Default 600, or 60 more than the step of the last of `inputs` if that is later. */
  readonly steps?: number;
  /** The world's seed. Default 1. */
  readonly seed?: number | string;
  /** Events from outside, each delivered at the start of its step. The first step is 1. */
  readonly inputs?: readonly SentInput[];
  /** Called before each step, with that step's number. It may look at the world and call `world.input`, but change nothing. */
  play?(world: World, step: number): unknown;
}

/** What `verify` found. Each finding's `recording` is of the whole run. */
export type VerifyReport = Pick<ExploreReport, 'findings' | 'doubtful'>;

function checked(options: VerifyOptions) {
  for (const key of Object.keys(options)) oneOf(['steps', 'seed', 'inputs', 'play'], key, 'each option of verify');
  const { seed = 1, inputs = [], play } = options;
  if (typeof seed !== 'string') finite(seed, 'verify: seed');
  if (play !== undefined && typeof play !== 'function') refuse('verify: play', 'a function', play);
  if (!Array.isArray(inputs)) refuse('verify: inputs', 'a list', inputs);
  let last = 0;
  for (const [index, input] of inputs.entries()) {
    text(input?.name, `verify: inputs[${index}].name`);
    last = Math.max(last, wholeNumber(1, input.step, `verify: inputs[${index}].step`));
  }
  const { steps = Math.max(600, last + 60) } = options;
  if (wholeNumber(1, steps, 'verify: steps') < last)
    refuse('verify: steps', `at least the last input's, ${last}`, steps);
  return { steps, seed, inputs: inputs as readonly SentInput[], play };
}

/** A change that is no input would be missing from every replay, and another run would be verified. */
async function playOnlyInput(world: World, play: () => unknown): Promise<void> {
  const summary = () => `${world.stepCount} ${world[RECORD].actionCount} ${checksumOf(world)}`;
  const before = summary();
  let hasActed = false;
  const watching = world.trace$.subscribe(() => (hasActed = true));
  await play();
  watching.unsubscribe();
  if (!hasActed && summary() === before) return;
  throw new TypeError('verify: play changed the world; send events with world.input, and set the scene in buildWorld');
}

/**
 * Plays a game once with your input, and checks that the run survives a rewind at every step and a save now and then.
 * Each finding names the first step, object and field that differ, and the likely cause. An error in the game rejects.
 *
 * ```ts
 * const { findings } = await verify(buildWorld, { inputs: [{ step: 5, name: 'onKeyDown', data: { keyName: 'space' } }] });
 * expect(findings.map(({ message }) => message)).toEqual([]);
 * ```
 */
export async function verify(buildWorld: BuildWorld, options: VerifyOptions = {}): Promise<VerifyReport> {
  if (typeof buildWorld !== 'function') refuse('verify: buildWorld', 'a function that makes a world', buildWorld);
  const { steps, seed, inputs, play } = checked(options);
  const world = (await buildWorld({ seed, beforeLoad() {} })) as World;
  if (!(world instanceof World)) refuse('verify: what buildWorld returns', 'a world', world);
  const engine = world[RECORD];
  const tape = new Tape(engine, seed);
  const recorder = record(world);
  let recording: Finding['recording'];
  try {
    for (let step = 1; step <= steps && !engine.disposed; step++) {
      if (engine.inputs.awaited.size > 0) await settle();
      for (const input of inputs) if (input.step === step) engine.inputs.push(input.name, input.data);
      if (play) await playOnlyInput(world, () => play(world, step));
      world.step();
    }
    recording = recorder.stop();
  } finally {
    world.dispose();
  }

  const report: VerifyReport = { findings: [], doubtful: [] };
  const sent = [...tape.inputs].flatMap(([step, given]) => given.map((input) => ({ step, ...input })));
  for (const { doubt, effort, ...bug } of await examine({ build: buildWorld, tape, isThorough: true })) {
    const finding = { ...bug, seed, inputs: sent.filter(({ step }) => step <= bug.step), caveat: doubt, recording };
    report[doubt ? 'doubtful' : 'findings'].push(finding);
  }
  return report;
}
