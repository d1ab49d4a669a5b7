import { deadlineOf } from '../clock/clock.ts';
import { type Action, Channel, SteppedAction } from '../core/action.ts';
import type { Entity } from '../scene/entity.ts';
import type { SpriteBody } from '../sprites/sprite-body.ts';

export interface FadeSettings {
  /** The opacity at the end. It starts at the other extreme. */
  readonly to: 0 | 1;
  readonly seconds: number;
  /** `null` is every sprite of the object. */
  readonly sprite: SpriteBody | null;
  readonly callback?: (() => void) | undefined;
}

/** `fadeIn` and `fadeOut`. */
export class Fade extends SteppedAction {
  readonly settings: FadeSettings;
  opacity: number;

  constructor(entity: Entity, settings: FadeSettings) {
    super(entity);
    this.settings = settings;
    this.opacity = 1 - settings.to;
  }

  get kind(): string {
    return 'fade';
  }

  override get channels(): number {
    return Channel.opacity;
  }

  /** Two sprites of one object fade independently. */
  override yieldsTo(newer: Action): boolean {
    const other = newer instanceof Fade ? newer.settings.sprite : null;
    return other === null || this.settings.sprite === null || other === this.settings.sprite;
  }

  protected override begin(): void {
    this.apply(this.settings.to === 1 ? true : undefined);
  }

  override advance(): boolean {
    const { to, seconds } = this.settings;
    const length = seconds * this.engine.stepsPerSecond;
    const over = this.entity.clock.ticks >= deadlineOf(this.start, length);
    const fraction = over ? 1 : Math.min(this.elapsed / length, 1);
    this.opacity = to === 1 ? fraction : 1 - fraction;
    this.apply(over && to === 0 ? false : undefined);
    if (over) this.arrive();
    return over || this.wantsProgress;
  }

  deliver(): void {
    if (this.wantsProgress) this.report(this.opacity);
    if (this.phase !== 'arrived') return;
    const { callback } = this.settings;
    const { engine, entity } = this;
    if (callback) engine.queue.later('fade', () => engine.guard(entity, 'fade callback', callback));
    this.conclude();
  }

  private apply(visible: boolean | undefined): void {
    const { sprite: only } = this.settings;
    const { sprites } = this.entity;
    for (let i = 0; i < sprites.length; i++) {
      if (only !== null && sprites[i] !== only) continue;
      sprites[i].opacity = this.opacity;
      if (visible !== undefined) sprites[i].visible = visible;
    }
    this.entity.touch();
  }
}
