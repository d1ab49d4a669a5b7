import { createHash } from 'node:crypto';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BehaviorSubject, distinctUntilChanged, map, type Observable } from 'rxjs';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { type Fault, faultsOf, InputError, startOf } from '../faults.ts';
import type { GameOptions } from '../options.ts';
import { mediaTypeOf } from '../project/assets.ts';
import { showFaults } from '../report.ts';
import { FileStamps, stampOf } from './file-stamps.ts';
import { foundFiles, namedFiles } from './game-files.ts';
import { gameModuleText, loadPlayable } from './playable.ts';

const POLL_MS = 100;

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** A game as the text of a `GameModule`, kept up with its files. */
export class WatchedGame {
  /** The scene file from whose folder the assets are served. */
  home: string;
  readonly #file: string;
  readonly #options: GameOptions;
  readonly #module$ = new BehaviorSubject('');
  #stamps = new FileStamps();
  #isFaulty = false;
  #reading: Promise<void> = Promise.resolve();

  private constructor(file: string, options: GameOptions) {
    this.home = file;
    this.#file = file;
    this.#options = options;
  }

  /** Throws the game's errors, if it has any to begin with. */
  static async open(file: string, options: GameOptions): Promise<WatchedGame> {
    const game = new WatchedGame(file, options);
    game.#module$.next(await game.#load());
    return game;
  }

  get module(): string {
    return this.#module$.value;
  }

  /** Now, and whenever the module changes. */
  get version$(): Observable<string> {
    return this.#module$.pipe(map(digest), distinctUntilChanged());
  }

  /** Reads every file again, after any reading that is under way. */
  refresh(): Promise<void> {
    this.#reading = this.#reading.then(async () => this.#module$.next(await this.#moduleOrFaults()));
    return this.#reading;
  }

  /** Refreshes after each edit, for as long as the process lives. */
  async watch(): Promise<never> {
    for (;;) {
      await sleep(POLL_MS, undefined, { ref: false });
      if (this.#stamps.hasSettledChange()) await this.refresh();
    }
  }

  async #moduleOrFaults(): Promise<string> {
    const known = new FileStamps();
    known.note(this.#stamps.files);
    try {
      const module = await this.#load();
      if (this.#isFaulty) console.log('The errors are fixed.');
      this.#isFaulty = false;
      return module;
    } catch (error) {
      const faults = this.#faultsOf(error);
      // What fixes an error may be a file that does not exist yet, whose arrival changes its folder.
      const files = faults.map(({ file }) => file);
      known.note([...this.#stamps.files, ...files, ...files.map(dirname)]);
      this.#stamps = known;
      this.#isFaulty = true;
      const module = `export const faults = ${JSON.stringify(new InputError(faults).message)};\n`;
      if (module !== this.module) console.error('%s', showFaults(faults));
      return module;
    }
  }

  #faultsOf(error: unknown): readonly Fault[] {
    try {
      return faultsOf(error);
    } catch {
      return [{ ...startOf(this.#file), message: messageOf(error) }];
    }
  }

  async #load(): Promise<string> {
    // Noted before they are read, so that a save in the meantime is not missed.
    this.#stamps = new FileStamps();
    this.#stamps.note([this.#file]);
    this.#stamps.note(await namedFiles(this.#file, this.#options));
    const project = await loadPlayable(this.#file, this.#options);
    this.#stamps.note(foundFiles(project));
    this.home = project.home;
    const { game, scripts } = project;
    const assets = this.#stamps.files.filter(mediaTypeOf).sort().map(stampOf).filter(Boolean);
    return gameModuleText(scripts.code, {
      game,
      seed: this.#options.seed,
      filesVersion: digest(scripts.code + assets + JSON.stringify(game.files)),
    });
  }
}
