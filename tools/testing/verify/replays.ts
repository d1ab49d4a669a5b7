import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { Checkpoint } from '../../../runtime/storage/checkpoints/checkpoint.ts';
import { hashWorld } from '../../../runtime/storage/replay/checksum.ts';
import type { SaveData } from '../../../runtime/storage/saves/format.ts';
import type { Difference } from '../types.ts';
import type { Ambient } from './ambient.ts';
import { mismatchesOf, Picture } from './picture.ts';
import type { Job, Mark, Reference } from './reference.ts';
import { Playback } from './tape.ts';
import { BOOKKEEPING, type Worded, wordsFor } from './wording.ts';

const MOST_CLASHES = 60;
/** After so many pictures that differ, little is left but consequences. */
const MOST_BYTES_THAT_DIFFER = 5_000_000;
/** How long a restored world runs. The first runs to the end. */
const STEPS_AFTER_SAVE = { thorough: 1200, brisk: 240 };
/** What a restore has lost mostly stays lost, so later pictures can be far apart. */
const PICTURES_SKIPPED = 8;
const MARKS_WATCHED_CLOSELY = 30;

/** A field that differs from the unbroken run's, where it first did. */
export interface Clash extends Worded, Pick<Difference, 'step' | 'after' | 'from'> {
  /** The last step at which the field was seen to agree. */
  readonly agreed: number;
  /** How many steps of the tape it takes to show it. */
  readonly needs: number;
}

const NOWHERE = { object: undefined, behavior: undefined, word: undefined };

export const keyOf = ({ object, field }: Worded): string => `${object} ${field}`;

/** Plays a tape again in the three ways that could break it, and compares each with the unbroken run. */
export class Replays {
  readonly #job: Job;
  readonly #reference: Reference;
  readonly #ambient: Ambient;
  readonly #clashes = new Map<string, Clash>();
  #bytesThatDiffer = 0;
  #agreed = 0;

  constructor(job: Job, reference: Reference, ambient: Ambient) {
    this.#job = job;
    this.#reference = reference;
    this.#ambient = ambient;
  }

  /** In the order in which they were met. An id that differs is given only if nothing else does. */
  async clashes(): Promise<Clash[]> {
    await this.#inNewWorld((playback) => this.#rewindAtEachMark(playback));
    const { marks } = this.#reference;
    const saves = [...marks.keys()].filter((index) => marks[index].save !== undefined);
    for (const index of saves) {
      const steps = index === saves[0] ? Infinity : STEPS_AFTER_SAVE[this.#job.isThorough ? 'thorough' : 'brisk'];
      const { step, save } = marks[index];
      const span = marks.slice(index).filter((mark) => mark.step <= step + steps);
      if (this.#isFull) break;
      await this.#inNewWorld((playback) =>
        this.#goBack(playback, span, 'save', () => playback.world.restore(save as string)),
      );
    }
    const clashes = [...this.#clashes.values()];
    return clashes.length > 1 ? clashes.filter(({ rank }) => rank !== BOOKKEEPING) : clashes;
  }

  get #isFull(): boolean {
    return this.#clashes.size >= MOST_CLASHES || this.#bytesThatDiffer > MOST_BYTES_THAT_DIFFER;
  }

  async #inNewWorld(work: (playback: Playback) => void): Promise<void> {
    const playback = await Playback.start(this.#job.build, this.#job.tape, this.#ambient);
    try {
      work(playback);
    } finally {
      playback.world.dispose();
    }
  }

  #rewindAtEachMark(playback: Playback): void {
    const { world } = playback;
    const { marks } = this.#reference;
    const kept = new Map<number, Checkpoint>();
    this.#agreed = 0;
    this.#compare(playback, marks[0], true, { after: 'build', from: 0, needs: 0 });
    for (let index = 1; index < marks.length && !this.#isFull && !playback.engine.disposed; index++) {
      const [from, { step }] = [playback.at, marks[index]];
      const checkpoint = world.checkpoint();
      if (index === 1 || (this.#job.isThorough && index === marks.length >> 1)) kept.set(index - 1, checkpoint);
      playback.playTo(step);
      if (playback.engine.disposed) return;
      playback.goTo(from, () => world.rewind(checkpoint));
      playback.playTo(step);
      this.#compare(playback, marks[index], true, { after: 'rewind', from, needs: step });
    }
    // A flag that one step sets and a much later one reads survives a rewind of one step.
    for (const [index, checkpoint] of [...kept].reverse()) {
      if (this.#clashes.size === 0)
        this.#goBack(playback, marks.slice(index), 'rewind', () => world.rewind(checkpoint));
    }
  }

  /** Takes a world to the first of the marks, and plays on through the rest. */
  #goBack(playback: Playback, marks: readonly Mark[], after: 'save' | 'rewind', move: () => void): void {
    const from = marks[0].step;
    const reached = playback.at;
    this.#agreed = from;
    try {
      playback.goTo(from, move);
    } catch (error) {
      const worded = { ...NOWHERE, field: `the ${after}`, rank: 0, expected: 'accepted', actual: messageOf(error) };
      this.#add(worded, { step: from, after, from, needs: Math.max(from + 1, reached) });
      return;
    }
    const lastPictured = marks.findLast(({ picture }) => picture);
    let pictures = 0;
    for (const [index, mark] of marks.entries()) {
      if (this.#isFull) return;
      playback.playTo(mark.step);
      const isWanted = mark === lastPictured || this.#reference.wanted.has(mark.step);
      const isDue = mark.picture !== undefined && pictures++ % PICTURES_SKIPPED === 0;
      const isClose = index < MARKS_WATCHED_CLOSELY || this.#job.isThorough || this.#job.tape.inputs.has(mark.step);
      const origin = { after, from, needs: Math.max(mark.step, from + 1, reached) };
      this.#compare(playback, index === 0 ? { ...mark, errors: [] } : mark, isWanted || isDue, origin, isClose);
    }
  }

  #compare(
    playback: Playback,
    mark: Mark,
    inFull: boolean,
    origin: Pick<Clash, 'after' | 'from' | 'needs'>,
    hashes = true,
  ): void {
    const { engine, world } = playback;
    const { step, picture, errors } = mark;
    if (engine.disposed) return;
    const checksum = !(inFull && picture) && hashes ? hashWorld(engine).digest : mark.checksum;
    const found: Worded[] = [];
    if (picture && (inFull || checksum !== mark.checksum)) {
      const actual = new Picture(world.snapshot() as SaveData);
      found.push(...mismatchesOf(picture, actual).map((mismatch) => wordsFor(mismatch, picture, actual)));
      if (found.length > 0) this.#bytesThatDiffer += actual.bytes;
      inFull = true;
    } else if (checksum !== mark.checksum && this.#clashes.size === 0) {
      found.push({ ...NOWHERE, field: 'the checksum', rank: 10, expected: mark.checksum, actual: checksum });
    }
    const thrown = playback.takeErrors();
    const at = [...thrown, ''].findIndex((message, index) => message !== (errors[index] ?? ''));
    if (at >= 0) {
      const [expected, actual] = [errors[at], thrown[at]].map((message) => (message ? `(${message})` : 'none'));
      found.push({ ...NOWHERE, field: 'the error thrown', rank: 6, expected, actual });
    }
    for (const worded of found.sort((a, b) => a.rank - b.rank)) this.#add(worded, { step, ...origin });
    if (inFull && picture) this.#agreed = step;
  }

  #add(worded: Worded, moment: Omit<Clash, keyof Worded | 'agreed'>): void {
    const key = worded.rank === BOOKKEEPING ? '' : keyOf(worded);
    if (!this.#clashes.has(key)) this.#clashes.set(key, { ...worded, ...moment, agreed: this.#agreed });
  }
}
