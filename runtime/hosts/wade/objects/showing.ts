import { Playback } from '../../../features/animation/playback.ts';
import { RECORD } from '../../../kernel/internals.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { attempt } from '../game.ts';
import { methodsOver } from './facade.ts';
import { type Paced, paced } from './stepping.ts';

/** An animation tells its sprite, and these stock methods pass the news on to the object. */
export const animationHooks = methodsOver<SpriteRecord>()({
  onAnimationStart(name: unknown) {
    this[RECORD].entity?.process('onAnimationStart', { name }, false);
  },
  onAnimationEnd(name: unknown) {
    this[RECORD].entity?.process('onAnimationEnd', { name }, false);
  },
});

/** An animation that plays as its object steps. */
export class Showing extends Playback implements Paced {
  override enlist(): void {
    paced.add(this);
  }

  override delist(): void {
    paced.delete(this);
  }

  takeStep(): void {
    if (this.phase === 'running') attempt(() => this.clip.animation.step());
  }

  override stepAhead(): void {
    const { clock } = this.entity;
    this.base = this.sequencer.elapsed;
    this.start = clock.ticks - clock.scale;
    if (this.advance()) this.deliver();
  }

  override announce(): void {
    const hook = this.#replacedHook('onAnimationStart');
    if (hook === undefined) super.announce();
    else if (this.fresh && !this.entity.entering) attempt(hook);
  }

  protected override conclude(event?: string, data?: unknown): void {
    const hook = this.#replacedHook('onAnimationEnd');
    super.conclude(hook === undefined ? event : undefined, data);
    if (hook !== undefined) attempt(hook);
  }

  /** A call of the sprite's method, if the game has put its own there. */
  #replacedHook(event: keyof typeof animationHooks): (() => void) | undefined {
    const sprite = this.clip.sprite?.sprite;
    const hook = sprite && Reflect.get(sprite, event);
    if (typeof hook !== 'function' || hook === animationHooks[event]) return undefined;
    return () => hook.call(sprite, this.clip.name);
  }
}
