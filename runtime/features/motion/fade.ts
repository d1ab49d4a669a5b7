import { deadlineOf } from '../../kernel/clock.ts';
import { type Action, Channel, SteppedAction } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';

export interface FadeSettings {
  /** 1 fades in, and 0 out. */
  readonly to: 0 | 1;
  readonly seconds: number;
  /** `null` is every sprite of the object. */
  readonly sprite: SpriteRecord | null;
  readonly callback?: (() => void) | undefined;
}

/** The opacities between which one sprite fades. */
export interface FadeRange {
  readonly from: number;
  readonly to: number;
}

/** Notes each sprite's share of the highest opacity among them, which is lost once all are at 0. Those in `fading` keep theirs. */
export function noteProportions(sprites: readonly SpriteRecord[], fading: readonly unknown[] = []): void {
  const peak = sprites.reduce((most, { opacity }) => Math.max(most, opacity), 0);
  for (const sprite of sprites)
    if (sprite.opacity > 0 && !fading.includes(sprite)) sprite.fullOpacity = sprite.opacity / peak;
}

/** `fadeIn` and `fadeOut`. The sprites of an object keep their proportions, so that a shadow stays a shadow. */
export class Fade extends SteppedAction {
  readonly settings: FadeSettings;
  /** That of its first sprite. */
  opacity = 0;
  /** `null` takes every sprite from one extreme to the other, as the fades in saves of format 1 do. */
  ranges: Map<SpriteRecord, FadeRange> | null = null;
  private fraction = 0;

  constructor(entity: Entity, settings: FadeSettings) {
    super(entity);
    this.settings = settings;
    this.opacity = 1 - settings.to;
  }

  get kind(): string {
    return 'fade';
  }

  protected override lengthInTicks(): number {
    return this.settings.seconds * this.engine.stepsPerSecond;
  }

  override needs(sprite: SpriteRecord): boolean {
    return this.settings.sprite === sprite;
  }

  override get channels(): number {
    return Channel.opacity;
  }

  /** Two sprites of one object fade independently. */
  override yieldsTo(newer: Action): boolean {
    const other = newer instanceof Fade ? newer.settings.sprite : null;
    return other === null || this.settings.sprite === null || other === this.settings.sprite;
  }

  override activate(): void {
    // Before it replaces them: a sprite in the middle of a fade of its own is not at its usual opacity.
    const others = this.entity.actions().filter((action) => action instanceof Fade && action.phase === 'running');
    const { sprites } = this.entity;
    if (this.settings.sprite === null || sprites.length > 1) {
      noteProportions(
        sprites,
        others.map((fade) => (fade as Fade).settings.sprite),
      );
    }
    super.activate();
  }

  protected override begin(): void {
    const { to, sprite: only } = this.settings;
    const sprites = only === null ? this.entity.sprites : [only];
    // With nothing left to fade in, the game means it to appear from nothing.
    const appears = sprites.some(({ visible, opacity }) => visible && opacity >= 1);
    this.ranges = new Map();
    for (const sprite of sprites) {
      const from = to === 1 && (appears || !sprite.visible) ? 0 : sprite.opacity;
      this.ranges.set(sprite, { from, to: only === null ? to * sprite.fullOpacity : to });
    }
    this.fraction = 0;
    this.apply(to === 1 ? true : undefined);
  }

  override advance(): boolean {
    const { to, seconds } = this.settings;
    const length = seconds * this.engine.stepsPerSecond;
    const over = this.entity.clock.ticks >= deadlineOf(this.start, length);
    this.fraction = over ? 1 : Math.min(this.elapsed / length, 1);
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
    const { sprite: only, to } = this.settings;
    const { sprites } = this.entity;
    const fraction = this.fraction;
    const shared = to === 1 ? fraction : 1 - fraction;
    this.opacity = shared;
    for (let i = sprites.length - 1; i >= 0; i--) {
      const sprite = sprites[i];
      if (only !== null && sprite !== only) continue;
      const range = this.#rangeOf(sprite);
      if (range === undefined) sprite.opacity = shared;
      else sprite.opacity = fraction === 1 ? range.to : range.from + (range.to - range.from) * fraction;
      if (visible !== undefined) sprite.visible = visible;
      this.opacity = sprite.opacity;
    }
    this.entity.touch();
  }

  /** A sprite that is added on the way joins in, with its own opacity as its full one. */
  #rangeOf(sprite: SpriteRecord): FadeRange | undefined {
    const { ranges } = this;
    if (ranges !== null && !ranges.has(sprite)) {
      const { to } = this.settings;
      if (sprite.opacity > 0) sprite.fullOpacity = sprite.opacity;
      ranges.set(sprite, { from: (1 - to) * sprite.opacity, to: to * sprite.fullOpacity });
    }
    return ranges?.get(sprite);
  }
}

/** On a sprite that has no object, the fade waits for one. */
export function fadeSprite(sprite: SpriteRecord, settings: Omit<FadeSettings, 'sprite'>): void {
  const launch = (entity: Entity): void => new Fade(entity, { ...settings, sprite }).launch();
  if (sprite.entity === null) sprite.onceAttached = launch;
  else launch(sprite.entity);
}
