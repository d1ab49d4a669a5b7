import { deepCopy } from '../../../runtime/kernel/copy.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { refuse } from '../../../runtime/kernel/require.ts';
import type { Engine } from '../../../runtime/scene/engine.ts';
import { type Input, PROMISE_INPUT } from '../../../runtime/scene/inputs.ts';
import { World } from '../../../runtime/world.ts';
import type { BuildWorld } from '../types.ts';
import type { Ambient } from './ambient.ts';

/** A handler may change a payload. A rejection is no plain data. */
const copyOf = (input: Input): Input => (input.name === PROMISE_INPUT ? input : deepCopy(input));

/** All that a world was given, results of promises included. Steps count from 1, whatever the game does to `stepCount`. */
export class Tape {
  readonly seed: number | string;
  readonly inputs = new Map<number, Input[]>();
  readonly #engine: Engine;
  #steps = 0;

  constructor(engine: Engine, seed: number | string) {
    this.seed = seed;
    this.#engine = engine;
    engine.beforeStep.subscribe(() => this.#steps++);
    engine.inputs.delivered.subscribe((input) => {
      this.inputs.set(this.#steps, [...(this.inputs.get(this.#steps) ?? []), copyOf(input)]);
    });
  }

  /** Nothing can be compared after a step in which the game disposed of its world. */
  get length(): number {
    return Math.max(0, this.#steps - (this.#engine.disposed ? 1 : 0));
  }
}

/** A new world that plays a tape, and takes no other input. Its errors reach nobody: the taped run has reported them. */
export class Playback {
  readonly world: World<object>;
  readonly engine: Engine;
  /** The last step of the tape that it has played. */
  at = 0;
  readonly #ambient: Ambient;
  #errors: string[] = [];

  private constructor(world: World<object>, tape: Tape, ambient: Ambient) {
    this.world = world;
    this.engine = world[RECORD];
    this.#ambient = ambient;
    this.engine.inputs.takeOver(() => tape.inputs.get(this.at)?.map(copyOf) ?? []);
    world.error$.subscribe((error) => this.#errors.length < 10 && this.#errors.push(messageOf(error)));
  }

  static async start(build: BuildWorld, tape: Tape, ambient: Ambient): Promise<Playback> {
    let isBuilding = true;
    const beforeLoad = (world: World<object>): void => {
      world.error$.subscribe();
      // A builder that has awaited something loads its scene next. Other code must not meet the stand-ins.
      if (!isBuilding) void Promise.resolve().then(ambient.install(0));
    };
    const building = ambient.during(0, () => build({ seed: tape.seed, beforeLoad }));
    isBuilding = false;
    const world = await building;
    if (!(world instanceof World)) refuse('verify: what buildWorld returns', 'a world', world);
    return new Playback(world, tape, ambient);
  }

  playTo(step: number): void {
    while (this.at < step && !this.engine.disposed) this.#ambient.during(++this.at, () => this.world.step());
  }

  /** `move` rewinds or restores the world to that step. */
  goTo(step: number, move: () => void): void {
    this.#errors = [];
    this.#ambient.during(step, move);
    this.at = step;
  }

  /** Those since the last call. */
  takeErrors(): string[] {
    return this.#errors.splice(0);
  }
}
