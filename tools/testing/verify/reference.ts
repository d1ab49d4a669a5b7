import { PromiseNode } from '../../../runtime/scene/user-activities.ts';
import { hashWorld } from '../../../runtime/storage/replay/checksum.ts';
import { searchForGap } from '../../../runtime/storage/saves/first-gap.ts';
import type { SaveData } from '../../../runtime/storage/saves/format.ts';
import type { SaveGaps } from '../../../runtime/storage/saves/snapshot.ts';
import { Dice } from '../payloads.ts';
import type { BuildWorld } from '../types.ts';
import { Ambient, type Site } from './ambient.ts';
import { Picture } from './picture.ts';
import { Suspects } from './suspects.ts';
import { Playback, type Tape } from './tape.ts';

// Costs are counted in objects and bytes, never in time, so that the result is the same on any machine.
/** A scene of more objects is rewound several steps at a time. */
const OBJECTS_A_STEP = 200;
/** A snapshot that is larger is compared every few steps, with checksums between. */
const BYTES_A_STEP = { thorough: 100_000, brisk: 4000 };
const SAVED_BYTES_A_STEP = 20_000;
const MOST_STEPS_BETWEEN_PICTURES = 300;
const MOST_STEPS_BETWEEN_SAVES = 150;

/** One run to verify. */
export interface Job {
  readonly build: BuildWorld;
  readonly tape: Tape;
  readonly isThorough: boolean;
}

/** What the unbroken run was like after a step. */
export interface Mark {
  readonly step: number;
  readonly checksum: string;
  /** Since the mark before. */
  readonly errors: readonly string[];
  readonly picture: Picture | undefined;
  /** The text of a save, if one is to be tried from here. */
  readonly save: string | undefined;
}

/** An entry of `unsaved` or `restarted`, and the step after which it was first seen. */
export interface Gap {
  readonly list: keyof SaveGaps;
  readonly text: string;
  readonly step: number;
}

/** Chooses when to save: ever more seldom, and just after the 1st, 2nd, 3rd, 5th, 8th and so on of the steps with input. */
class SaveTimes {
  readonly #tape: Tape;
  readonly #dice: Dice;
  #next: number;
  #last = Number.NEGATIVE_INFINITY;
  #inputSteps = 0;
  #nextInputStep = 1;

  constructor(tape: Tape) {
    this.#tape = tape;
    this.#dice = new Dice(`saves ${tape.seed}`);
    this.#next = 1 + this.#dice.below(4);
  }

  take(step: number, bytes: number): boolean {
    if (this.#tape.inputs.has(step)) this.#inputSteps += 1;
    const followsInput = this.#inputSteps >= this.#nextInputStep;
    if (!(followsInput || step >= this.#next) || step - this.#last < bytes / SAVED_BYTES_A_STEP) return false;
    if (followsInput) this.#nextInputStep = Math.ceil(this.#inputSteps * 1.5);
    else this.#next = step + Math.ceil(Math.min(2 * step, MOST_STEPS_BETWEEN_SAVES) * (0.5 + this.#dice.next()));
    this.#last = step;
    return true;
  }
}

/** The unbroken run, with which the others are compared. */
export class Reference {
  readonly marks: Mark[] = [];
  /** By their text. */
  readonly gaps = new Map<string, Gap>();
  readonly suspects = new Suspects();
  /** The host's timers that the game set, but for those of promise nodes. */
  readonly timers: Site[] = [];
  /** The size of the largest snapshot. */
  bytes = 0;
  /** Steps that get a picture whatever it costs. */
  readonly wanted: ReadonlySet<number>;

  private constructor(wanted: ReadonlySet<number>) {
    this.wanted = wanted;
  }

  static async play(job: Job, last: number, wanted: ReadonlySet<number>): Promise<Reference> {
    const ambient = new Ambient(false);
    const playback = await Playback.start(job.build, job.tape, ambient);
    const reference = new Reference(wanted);
    try {
      reference.#follow(playback, job, last, ambient);
    } finally {
      playback.world.dispose();
    }
    return reference;
  }

  #follow(playback: Playback, { tape, isThorough }: Job, last: number, ambient: Ambient): void {
    const { engine, world } = playback;
    const saveTimes = new SaveTimes(tape);
    let [nextMark, nextPicture, tickets, timers] = [0, 0, 0, 0];
    let latest: Picture | undefined;
    for (let step = 0; step <= last; step++) {
      playback.playTo(step);
      if (engine.disposed) return;
      if (engine.inputs.ticketCount === tickets) this.timers.push(...[...ambient.sites.values()].slice(timers));
      [tickets, timers] = [engine.inputs.ticketCount, ambient.sites.size];
      // A restore asks a pending promise anew, and the tape has no answer to that.
      const canSave = step < last && ![...engine.outsideWaits].some((wait) => wait instanceof PromiseNode);
      const saves = canSave && saveTimes.take(step, latest?.bytes ?? 0);
      const isPictured = saves || step >= nextPicture || step === last || this.wanted.has(step);
      if (!isPictured && step < nextMark) continue;
      const data = isPictured ? (world.snapshot() as SaveData) : undefined;
      const picture = data && new Picture(data, latest);
      if (data || this.#hasNewGap(playback)) this.#noteGaps(data ?? world.saveGaps(), step);
      if (picture) {
        const stride = Math.ceil(picture.bytes / BYTES_A_STEP[isThorough ? 'thorough' : 'brisk']);
        nextPicture = step + Math.min(stride, MOST_STEPS_BETWEEN_PICTURES);
        this.bytes = Math.max(this.bytes, picture.bytes);
        this.suspects.survey(engine);
        latest = picture;
      }
      nextMark = step + Math.ceil(engine.scene.entities.size / OBJECTS_A_STEP);
      const save = saves ? JSON.stringify(data) : undefined;
      this.marks.push({ step, checksum: hashWorld(engine).digest, errors: playback.takeErrors(), picture, save });
    }
  }

  #hasNewGap({ engine }: Playback): boolean {
    for (const search = searchForGap(engine, true); ; ) {
      const { done, value } = search.next();
      if (done) return value !== undefined && !this.gaps.has(value);
    }
  }

  #noteGaps(gaps: SaveGaps, step: number): void {
    for (const list of ['unsaved', 'restarted'] as const) {
      for (const text of gaps[list]) if (!this.gaps.has(text)) this.gaps.set(text, { list, text, step });
    }
  }
}
