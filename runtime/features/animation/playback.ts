import { LEAST_TICKS, TOLERANCE } from '../../kernel/clock.ts';
import type { Bucket, Timed } from '../../kernel/timer-queue.ts';
import type { ActionStatus } from '../../kernel/trace.ts';
import { Action } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Clip } from './clip.ts';
import type { Sequencer } from './sequencer.ts';

/** How long before the end of a frame it is looked at: more than any rounding error. The sequencer has the last word. */
const EARLY_TICKS = 1e-3;

/** An animation playing on an object's clock. It is visited only when a frame is about to end. */
export class Playback extends Action implements Timed {
  deadline = 0;
  bucket: Bucket | null = null;
  readonly clip: Clip;
  sequencer: Sequencer;
  /** The sequencer's beats at `start`. */
  base = 0;
  /** The sequencer's count when a frame was last reported. */
  reported = 0;
  /** Whether it was started by a call of `play`, and so sends `onAnimationStart`. */
  readonly fresh: boolean;
  /** Beats a tick, as of its last visit. */
  rate = 0;
  /** The `passes` of its queue when it was enlisted. */
  private filedAt = 0;

  constructor(entity: Entity, clip: Clip, sequencer: Sequencer, fresh: boolean) {
    super(entity);
    this.clip = clip;
    this.sequencer = sequencer;
    this.fresh = fresh;
  }

  override get stepPhase(): 'animation' {
    return 'animation';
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
    this.delist();
    this.start = this.entity.clock.ticks;
    this.begin();
    this.enlist();
  }

  override announce(): void {
    if (this.fresh && !this.entity.entering) this.entity.notify('onAnimationStart', { name: this.clip.name });
  }

  enlist(): void {
    const { clip, sequencer } = this;
    const { frames } = this.entity.clock;
    const left = sequencer.nextAt - this.base;
    this.rate = clip.speed / this.engine.stepsPerSecond;
    this.filedAt = frames.passes;
    this.deadline = this.start + Math.max(left > 0 ? left / this.rate - EARLY_TICKS : 0, LEAST_TICKS);
    frames.add(this);
    sequencer.player = this;
  }

  delist(): void {
    this.sequencer.letGo();
    this.entity.clock.frames.remove(this);
  }

  /** The sequencer's beats as of the last phase of animations, if there has been one since it was enlisted. */
  beatsSinceVisit(): number | undefined {
    const { ticks, passes } = this.entity.clock.frames;
    return passes !== this.filedAt && ticks > this.start ? this.base + (ticks - this.start) * this.rate : undefined;
  }

  override advance(): boolean {
    const { clip, sequencer } = this;
    this.entity.clock.frames.remove(this);
    if (!this.passTime()) {
      this.enlist();
      return false;
    }
    clip.showPresentFrame();
    if (sequencer.finished) {
      clip.playback = null;
      this.arrive();
      return true;
    }
    this.enlist();
    if (this.isHeard()) return true;
    this.reported = sequencer.count;
    return false;
  }

  deliver(): void {
    const { sequencer, entity, clip } = this;
    const { name } = clip;
    const isHeard = this.isHeard();
    while (isHeard && this.phase !== 'ended' && this.reported < sequencer.count) {
      const count = ++this.reported;
      if (clip.events.includes('frame')) {
        this.notify('onAnimationFrameEnd', { name, frame: sequencer.frameAt(count - 1) });
      }
      if (count === sequencer.length) break;
      if (clip.events.includes('loop') && sequencer.startsPass(count)) this.notify('onAnimationLoop', { name });
      if (this.hasEnded) break;
      const frame = sequencer.frameAt(count);
      if (this.wantsProgress) this.report(frame);
      if (entity.live && entity.hears('onAnimationFrame')) this.notify('onAnimationFrame', { name, frame });
    }
    if (this.phase === 'arrived')
      this.conclude(clip.events.includes('finish') ? 'onAnimationEnd' : undefined, { name });
  }

  /** Takes one more step than its clock has. */
  stepAhead(): void {
    this.base += this.clip.speed / this.engine.stepsPerSecond;
    if (this.advance()) this.deliver();
  }

  /** Ends it as done, for a clip that was stepped to its end by hand outside a scene. */
  finishUnstarted(): void {
    if (this.end('done')) this.tell('done', undefined);
  }

  protected override aborted(status: ActionStatus): void {
    const { clip } = this;
    if (clip.playback !== this) return;
    clip.playback = null;
    // After a removal it plays on when its object is added again.
    if (status !== 'removed') clip.halt('stopped');
  }

  /** Brings the sequencer up to the clock. Returns whether a frame ended. */
  private passTime(): boolean {
    const { clip, sequencer } = this;
    const rate = clip.speed / this.engine.stepsPerSecond;
    const played = (this.entity.clock.ticks - this.start) * rate;
    // While it is paused the beat runs on, and each end of a frame that falls due is skipped.
    if (clip.paused) this.base -= Math.max(Math.floor(this.base + played + rate * TOLERANCE - sequencer.nextAt) + 1, 0);
    this.rate = rate;
    sequencer.elapsed = this.base + played;
    return !clip.paused && sequencer.passFrames(this);
  }

  private get hasEnded(): boolean {
    return this.phase === 'ended';
  }

  private isHeard(): boolean {
    const { events } = this.clip;
    return (
      events.includes('frame') || events.includes('loop') || this.wantsProgress || this.entity.hears('onAnimationFrame')
    );
  }
}
