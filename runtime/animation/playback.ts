import { TOLERANCE } from '../clock/clock.ts';
import { Action } from '../core/action.ts';
import type { ActionStatus } from '../core/trace.ts';
import type { Entity } from '../scene/entity.ts';
import type { Clip } from './clip.ts';
import type { Sequencer } from './sequencer.ts';

/** An animation playing on an object's clock. */
export class Playback extends Action {
  readonly clip: Clip;
  readonly sequencer: Sequencer;
  /** The sequencer's beats at `start`. */
  base = 0;
  /** The sequencer's count when a frame was last reported. */
  reported = 0;
  /** Whether it was started by a call of `play`, and so sends `onAnimationStart`. */
  readonly fresh: boolean;

  constructor(entity: Entity, clip: Clip, sequencer: Sequencer, fresh: boolean) {
    super(entity);
    this.clip = clip;
    this.sequencer = sequencer;
    this.fresh = fresh;
  }

  get kind(): string {
    return 'animation';
  }

  protected override begin(): void {
    this.base = this.sequencer.elapsed;
    this.reported = this.sequencer.count;
  }

  /** Carries on from where the sequencer now stands, at the clip's present speed. */
  override displaced(): void {
    if (this.phase !== 'running') return;
    this.start = this.entity.clock.ticks;
    this.begin();
  }

  override announce(): void {
    if (this.fresh && !this.entity.entering) this.entity.notify('onAnimationStart', { name: this.clip.name });
  }

  enlist(): void {
    this.engine.animations.add(this);
  }

  delist(): void {
    this.engine.animations.remove(this);
  }

  override advance(): boolean {
    const { clip, sequencer } = this;
    const rate = clip.speed / this.engine.stepsPerSecond;
    if (!sequencer.advanceTo(this.base + this.elapsed * rate, rate * TOLERANCE)) return false;
    clip.showPresentFrame();
    if (sequencer.finished) {
      clip.playback = null;
      this.arrive();
      return true;
    }
    if (this.isHeard()) return true;
    this.reported = sequencer.count;
    return false;
  }

  deliver(): void {
    const { sequencer, entity } = this;
    const { name } = this.clip;
    const isHeard = this.isHeard();
    while (isHeard && this.phase !== 'ended' && this.reported < sequencer.count - (sequencer.finished ? 1 : 0)) {
      this.reported += 1;
      const frame = sequencer.frameAt(this.reported);
      if (this.wantsProgress) this.report(frame);
      if (entity.live && entity.hears('onAnimationFrame')) this.notify('onAnimationFrame', { name, frame });
    }
    if (this.phase === 'arrived') this.conclude('onAnimationEnd', { name });
  }

  protected override aborted(status: ActionStatus): void {
    const { clip } = this;
    if (clip.playback !== this) return;
    clip.playback = null;
    // After a removal it plays on when its object is added again.
    if (status !== 'removed') clip.playing = false;
  }

  private isHeard(): boolean {
    return this.wantsProgress || this.entity.hears('onAnimationFrame');
  }
}
