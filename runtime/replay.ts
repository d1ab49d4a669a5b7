import type { GameError } from './kernel/errors.ts';
import { refuse } from './kernel/require.ts';
import { BUILT_IN } from './objects/built-in.ts';
import { openRecordingWith, type Recording } from './storage/replay/recording.ts';
import { type Divergence, type ReplayOptions, startReplay } from './storage/replay/replayer.ts';
import { World } from './world.ts';

/** What a recording asks of the world that plays it. Pass it on to `createWorld`. */
export type ReplaySettings = Pick<Recording, 'seed' | 'stepsPerSecond'>;

/** What `replay` returns. */
export interface ReplayResult<State extends object> {
  /** Where the replay ended. It takes live input again. */
  readonly world: World<State>;
  /** Undefined if every checksum agreed. */
  readonly divergence: Divergence | undefined;
  /** How many checksums agreed. */
  readonly agreed: number;
  /** What came on `error$` meanwhile. */
  readonly errors: readonly GameError[];
}

/**
 * Builds a world and plays a recording, or its JSON text, to the end or to the first step that diverges.
 * The result is a promise if `buildWorld` returns one.
 */
export function replay<State extends object>(
  buildWorld: (settings: ReplaySettings) => World<State>,
  recording: Recording | string,
  options?: ReplayOptions,
): ReplayResult<State>;
export function replay<State extends object>(
  buildWorld: (settings: ReplaySettings) => Promise<World<State>>,
  recording: Recording | string,
  options?: ReplayOptions,
): Promise<ReplayResult<State>>;
export function replay(
  buildWorld: (settings: ReplaySettings) => World<object> | Promise<World<object>>,
  given: Recording | string,
  options: ReplayOptions = {},
): ReplayResult<object> | Promise<ReplayResult<object>> {
  const recording = openRecording(given);
  const play = (world: World<object>): ReplayResult<object> => {
    if (!(world instanceof World)) refuse('replay: what buildWorld returns', 'a world', world);
    const errors: GameError[] = [];
    const listening = world.error$.subscribe((error) => errors.push(error));
    try {
      const replayer = startReplay(world, recording, options);
      replayer.stepTo();
      replayer.release();
      return { world, divergence: replayer.divergence, agreed: replayer.agreed, errors };
    } finally {
      listening.unsubscribe();
    }
  };
  const built = buildWorld({ seed: recording.seed, stepsPerSecond: recording.stepsPerSecond });
  return built instanceof Promise ? built.then(play) : play(built);
}

/** Checks a recording, or its JSON text. A truncated, foreign, newer or damaged one is refused with a `SaveError`. */
export function openRecording(given: unknown): Recording {
  return openRecordingWith(given, BUILT_IN);
}
