import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { deadlineOf } from '../../kernel/clock.ts';
import { Channel, SteppedAction } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import type { Line } from './lines.ts';
import type { Typesetter } from './text-layout.ts';
import type { TextRecord } from './text-record.ts';

/** In UTF-16 units: only this close to its end can the start of a line be wider than the whole. */
const NEAR_END = 8;

export interface TypingSettings {
  readonly sprite: TextRecord;
  readonly text: string;
  /** Letters a second. */
  readonly speed: number;
}

/** `typeText`. */
export class Typing extends SteppedAction {
  readonly settings: TypingSettings;
  /** How many letters are shown. */
  count = 0;
  /** Where each letter, which is a grapheme, ends in the text. */
  private readonly ends: number[] = [];
  /** The lines of the whole text, and the one that has been reached. */
  private plan: { typesetter: Typesetter; lines: readonly Line[]; index: number } | null = null;

  constructor(entity: Entity, settings: TypingSettings) {
    super(entity);
    this.settings = settings;
    for (const letter of splitGraphemes(settings.text)) this.ends.push((this.ends.at(-1) ?? 0) + letter.length);
  }

  get kind(): string {
    return 'typing';
  }

  protected override lengthInTicks(): number {
    return this.seconds() * this.engine.stepsPerSecond;
  }

  override needs(sprite: SpriteRecord): boolean {
    return this.settings.sprite === sprite;
  }

  override get channels(): number {
    return Channel.text;
  }

  /** How long it lasts in all. */
  seconds(): number {
    return this.ends.length / this.settings.speed;
  }

  protected override begin(): void {
    this.#show();
  }

  override advance(): boolean {
    const before = this.count;
    while (this.count < this.ends.length && this.#isDue(this.count + 1)) this.count += 1;
    const over = this.#isDue(this.ends.length);
    if (over || this.count !== before) this.#show();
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

  #show(): void {
    const { sprite, text } = this.settings;
    const end = this.count === 0 ? 0 : (this.ends[this.count - 1] ?? text.length);
    const typed = text.slice(0, end);
    sprite.restyle({ text: sprite.style.maxWidth > 0 && end < text.length ? this.#wrapped(typed) : typed });
  }

  /** Every letter appears on the line where it will stay, so a word that is going to wrap starts after a newline. */
  #wrapped(typed: string): string | undefined {
    const { sprite, text } = this.settings;
    const typesetter = sprite.typesetter();
    if (this.plan?.typesetter !== typesetter) this.plan = { typesetter, lines: typesetter.lines(text), index: 0 };
    const plan = this.plan;
    while (plan.lines[plan.index].next < typed.length) plan.index += 1;
    const { start, next } = plan.lines[plan.index];
    // The last letter of a joined script has a wider form. If that would wrap, the text waits for the next letter.
    if (next - typed.length < NEAR_END && typesetter.lineAt(typed, start).wrapsAt > 0) return undefined;
    const above = plan.lines[plan.index - 1];
    if (above === undefined || typed.length >= above.wrapsAt) return typed;
    return `${typed.slice(0, above.start)}${above.text}\n${typed.slice(start)}`;
  }
}
