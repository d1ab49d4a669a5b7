import { deadlineOf } from '../clock/clock.ts';
import { Channel, SteppedAction } from '../core/action.ts';
import type { Entity } from '../scene/entity.ts';
import type { TextBody } from './text-body.ts';

/** A flag, or a character with its accents and joined emoji. `Intl.Segmenter` is not the same in every host. */
const LETTER = /\p{RI}{2}|\r\n|.(?:\p{M}|\p{Emoji_Modifier}|\u200d.)*/gsu;

export interface TypingSettings {
  readonly sprite: TextBody;
  readonly text: string;
  /** Letters a second. */
  readonly speed: number;
}

/** `typeText`. */
export class Typing extends SteppedAction {
  readonly settings: TypingSettings;
  /** How many letters are shown. */
  count = 0;
  readonly #letters: readonly string[];

  constructor(entity: Entity, settings: TypingSettings) {
    super(entity);
    this.settings = settings;
    this.#letters = settings.text.match(LETTER) ?? [];
  }

  get kind(): string {
    return 'typing';
  }

  override get channels(): number {
    return Channel.text;
  }

  /** How long it lasts in all. */
  seconds(): number {
    return this.#letters.length / this.settings.speed;
  }

  protected override begin(): void {
    this.#show();
  }

  override advance(): boolean {
    const before = this.count;
    while (this.count < this.#letters.length && this.#isDue(this.count + 1)) this.count += 1;
    if (this.count !== before) this.#show();
    const over = this.#isDue(this.#letters.length);
    if (over) this.arrive();
    return over;
  }

  deliver(): void {
    if (this.phase === 'arrived') this.conclude();
  }

  #isDue(count: number): boolean {
    const length = (count / this.settings.speed) * this.engine.stepsPerSecond;
    return this.entity.clock.ticks >= deadlineOf(this.start, length);
  }

  /** A word that will not fit on its line starts on the next one, so that it never jumps there. */
  #show(): void {
    const { sprite, text } = this.settings;
    const typed = this.#letters.slice(0, this.count).join('');
    const [restOfWord] = text.slice(typed.length).split(/ |\r?\n/, 1);
    const willWrap = sprite.style.maxWidth > 0 && sprite.linesFor(typed + restOfWord) > sprite.linesFor(typed);
    sprite.restyle({ text: willWrap ? typed.replace(/ ([^ ]+)$/, '\n$1') : typed });
  }
}
