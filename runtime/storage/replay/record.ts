import { Subscription } from 'rxjs';
import { RECORD } from '../../kernel/internals.ts';
import { wholeNumber } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import { type Input, PROMISE_INPUT, type PromiseResult } from '../../scene/inputs.ts';
import type { Snapshot } from '../../scene/stored.ts';
import { PromiseNode } from '../../scene/user-activities.ts';
import type { World } from '../../world.ts';
import { hashWorld } from './checksum.ts';
import { RECORDING_VERSION, type RecordedInput, type Recording, writeRecordedInput } from './recording.ts';

/** What `record` takes besides the world. */
export interface RecordOptions {
  /** In steps. By default it is 1 for a small scene, and grows with the scene so that the cost a step stays level. */
  readonly checksumEvery?: number;
}

/** What `record` returns: a recording in progress. */
export interface Recorder {
  /** The run so far. Call it between steps, as often as you like. */
  recording(): Recording;
  /** Ends the recording, and returns it. */
  stop(): Recording;
}

/** About a hundred objects with charts. */
const WORDS_HASHED_A_STEP = 5000;

/** All since the start, or since the last restore. */
class Take {
  readonly inputs: RecordedInput[] = [];
  readonly checksums: Record<number, string> = {};
  readonly unsaved = new Set<string>();
  nextChecksumStep = 0;
  readonly save: Snapshot | undefined;
  readonly renumber: (input: Input) => Input;

  constructor(save?: Snapshot, renumber = (input: Input) => input) {
    this.save = save;
    this.renumber = renumber;
  }

  /** What it returns gives a take that ends where this one does now, at `step`. This one may go on meanwhile. */
  mark(step: number): () => Take {
    const { nextChecksumStep, inputs, checksums } = this;
    const [count, lost] = [inputs.length, this.unsaved.size];
    return () =>
      Object.assign(new Take(this.save, this.renumber), {
        inputs: inputs.slice(0, count),
        checksums: Object.fromEntries(Object.entries(checksums).filter(([at]) => Number(at) < step)),
        unsaved: new Set([...this.unsaved].slice(0, lost)),
        nextChecksumStep,
      });
  }
}

/** A promise that is pending now starts again in the replay, under a new ticket, and that moves all later tickets too. */
function renumberingFor({ scene, inputs }: Engine): (input: Input) => Input {
  const given = inputs.ticketCount;
  const pending = [...scene.entities.values(), ...scene.directors]
    .flatMap((entity) => entity.flow?.threads() ?? [])
    .flatMap(({ activity }) => (activity instanceof PromiseNode ? [activity.ticket] : []))
    .filter((ticket) => !inputs.hasResult(ticket));
  return (input) => {
    if (input.name !== PROMISE_INPUT) return input;
    const result = input.data as PromiseResult;
    const index = pending.indexOf(result.ticket);
    const ticket = index >= 0 ? given + 1 + index : result.ticket + (result.ticket > given ? pending.length : 0);
    return { name: input.name, data: { ...result, ticket } };
  };
}

/**
 * Records a world's inputs, and checksums of its state, without changing its run. If the world is past step 0, the
 * recording starts from a save; each `restore` starts it again from the save that was restored. A `rewind` cuts it
 * back to the checkpoint.
 */
export function record(world: World<object>, { checksumEvery }: RecordOptions = {}): Recorder {
  const engine = world[RECORD];
  if (checksumEvery !== undefined) wholeNumber(1, checksumEvery, 'record: checksumEvery');
  if (engine.disposed) throw new Error('record: the world has been disposed');
  const isFresh = engine.stepCount === 0 && !engine.inputs.wasRestored;
  let take = isFresh ? new Take() : new Take(world.snapshot(), renumberingFor(engine));
  let final: Recording | undefined;

  const addChecksum = (): void => {
    const step = engine.stepCount;
    if (step < take.nextChecksumStep) return;
    const { digest, work } = hashWorld(engine);
    take.checksums[step] = digest;
    take.nextChecksumStep = step + (checksumEvery ?? Math.ceil(work / WORDS_HASHED_A_STEP));
  };
  const addInput = (input: Input): void => {
    take.inputs.push(writeRecordedInput(engine.stepCount, take.renumber(input), (what) => take.unsaved.add(what)));
  };
  const startFrom = (save: Snapshot): void => {
    take = new Take(save);
  };
  const marks = new WeakMap<object, () => Take>();
  const goBackTo = (checkpoint: object): void => {
    take = marks.get(checkpoint)?.() ?? new Take(world.snapshot(), renumberingFor(engine));
  };
  const subscription = new Subscription();
  subscription.add(engine.checkpointStream.subscribe((each) => marks.set(each, take.mark(engine.stepCount))));
  subscription.add(engine.rewindStream.subscribe(goBackTo));
  subscription.add(engine.beforeStep.subscribe(addChecksum));
  subscription.add(engine.inputs.delivered.subscribe(addInput));
  subscription.add(engine.restoreStream.subscribe(startFrom));

  const recording = (): Recording => {
    const { save, inputs, checksums, unsaved } = take;
    // Half a step, or a scene that `dispose` has emptied, is nothing that a replay will see.
    const isAtRest = !engine.queue.busy && !engine.disposed;
    return {
      recording: RECORDING_VERSION,
      seed: engine.settings.seed,
      stepsPerSecond: engine.stepsPerSecond,
      steps: engine.stepCount,
      ...(save && { save }),
      ...(unsaved.size > 0 && { unsaved: [...unsaved] }),
      inputs: [...inputs],
      checksums: { ...checksums, ...(isAtRest && { [engine.stepCount]: hashWorld(engine).digest }) },
    };
  };
  return {
    recording: () => final ?? recording(),
    stop() {
      subscription.unsubscribe();
      final ??= recording();
      return final;
    },
  };
}
