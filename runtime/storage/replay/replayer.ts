import type { Subscription } from 'rxjs';
import { RECORD } from '../../kernel/internals.ts';
import { wholeNumber } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { World } from '../../world.ts';
import type { SaveData } from '../saves/format.ts';
import type { RestoreOptions } from '../saves/reader.ts';
import { SaveError } from '../saves/save-error.ts';
import { checksumOf } from './checksum.ts';
import { openRecordingWith, type RecordedInput, type Recording, readRecordedInput } from './recording.ts';

/** The first checksum that differs. The cause lies after `lastAgreed`, and no later than `step`. */
export interface Divergence {
  /** The step after which the checksums differ. */
  readonly step: number;
  /** The last step whose checksum agreed; `null` if the very first one differs. */
  readonly lastAgreed: number | null;
  /** The checksum in the recording. */
  readonly expected: string;
  /** The checksum of the replayed world. */
  readonly actual: string;
  /** All this as a sentence. */
  readonly message: string;
}

/** What `replay` takes besides the recording. */
export interface ReplayOptions {
  /** The step after which the replay releases the world. Default: the recording's last. */
  readonly until?: number;
  /** For opening the save that the recording starts from, if it has one. */
  readonly restore?: RestoreOptions;
}

/** What `startReplay` takes besides the recording. */
export interface ReplayerOptions extends ReplayOptions {
  /** The world already stands at some step of the recorded run, as after restoring a snapshot of it. */
  readonly midway?: boolean;
}

/** Gives a world the inputs of a recording, and no others, whoever steps it. */
export interface Replayer {
  /** The recording that it plays. */
  readonly recording: Recording;
  /** Whether it has yet to release the world. */
  readonly active: boolean;
  /** The first divergence so far. */
  readonly divergence: Divergence | undefined;
  /** How many checksums have agreed. */
  readonly agreed: number;
  /** Steps the world to that step, by default the last. It stops early at the first divergence; call it again to go on. */
  stepTo(step?: number): void;
  /** Releases the world, so that the game plays on with live input. It happens by itself after the last step. */
  release(): void;
}

function prepare(world: World<object>, recording: Recording, { midway, restore }: ReplayerOptions): void {
  const { settings, inputs, stepCount, disposed } = world[RECORD];
  const refuse = (reason: string): never => {
    throw new SaveError(`the recording cannot be played: ${reason}`);
  };
  if (disposed) refuse('the world has been disposed');
  if (inputs.replaying) refuse('the world is playing another');
  if (settings.stepsPerSecond !== recording.stepsPerSecond) {
    refuse(`it was made at ${recording.stepsPerSecond} steps a second, and this world takes ${world.stepsPerSecond}`);
  }
  if (midway) return;
  // A patch is applied only if the recorded run began with one.
  const patch = (recording.save as SaveData | undefined)?.patched === true;
  if (recording.save) world.restore(recording.save, { patch, ...restore });
  else if (stepCount > 0) refuse(`it starts at step 0, and this world is at step ${stepCount}`);
  else if (settings.seed !== recording.seed) {
    refuse(`its seed is ${JSON.stringify(recording.seed)}, and this world's is ${JSON.stringify(settings.seed)}`);
  }
}

class WorldReplayer implements Replayer {
  readonly recording: Recording;
  divergence: Divergence | undefined = undefined;
  agreed = 0;
  readonly #engine: Engine;
  readonly #until: number;
  readonly #watch: Subscription;
  #lastAgreed: number | null = null;

  constructor(engine: Engine, recording: Recording, until: number) {
    this.recording = recording;
    this.#engine = engine;
    this.#until = until;
    const byStep = new Map<number, RecordedInput[]>();
    for (const input of recording.inputs) {
      if (!byStep.has(input.step)) byStep.set(input.step, []);
      byStep.get(input.step)?.push(input);
    }
    engine.inputs.takeOver((step) => byStep.get(step)?.map((input) => readRecordedInput(input, engine)) ?? []);
    this.#watch = engine.beforeStep.subscribe(() => this.#look());
  }

  get active(): boolean {
    return !this.#watch.closed;
  }

  stepTo(step = Math.max(this.#until, this.#engine.stepCount)): void {
    const engine = this.#engine;
    wholeNumber(engine.stepCount, step, 'stepTo: step');
    const known = this.divergence;
    this.#look();
    while (this.active && engine.stepCount < step && this.divergence === known) {
      try {
        engine.world.step();
      } finally {
        this.#look();
      }
    }
  }

  release(): void {
    if (!this.active) return;
    this.#watch.unsubscribe();
    this.#engine.inputs.release();
  }

  #look(): void {
    if (!this.active) return;
    this.#compare();
    if (this.#engine.stepCount >= this.#until || this.#engine.disposed) this.release();
  }

  #compare(): void {
    const { stepCount: step, world } = this.#engine;
    const expected = this.recording.checksums[step];
    const lastAgreed = this.#lastAgreed;
    if (expected === undefined || step === lastAgreed || this.divergence) return;
    const actual = checksumOf(world);
    if (actual === expected) {
      this.#lastAgreed = step;
      this.agreed += 1;
      return;
    }
    const before = lastAgreed === null ? 'no earlier step agreed' : `the last step that agreed is ${lastAgreed}`;
    const message = `the replay diverges at step ${step} (checksum ${actual}, recorded ${expected}); ${before}`;
    this.divergence = { step, lastAgreed, expected, actual, message };
  }
}

/**
 * Starts to play a recording, or its JSON text, on a world that was built afresh with the recording's seed. Until the
 * replayer lets go, live input and live results of promises do not reach the game. It refuses with a `SaveError`.
 */
export function startReplay(world: World<object>, given: Recording | string, options: ReplayerOptions = {}): Replayer {
  const recording = openRecordingWith(given, world[RECORD].features);
  const until = wholeNumber(0, options.until ?? recording.steps, 'replay: until');
  prepare(world, recording, options);
  return new WorldReplayer(world[RECORD], recording, Math.min(until, recording.steps));
}
