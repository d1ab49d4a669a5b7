import { Activity } from '../../../flows/runner/activity.ts';
import type { Watcher } from '../../scene/action.ts';
import { streamKind } from '../../scene/action-stream.ts';
import type { Entity } from '../../scene/entity.ts';
import { checkDirection } from '../animation/animation.ts';
import type { PlayDirection } from '../animation/clip.ts';
import type { Playback } from '../animation/playback.ts';
import { adviceOn, clipsNamed } from './object-clips.ts';

/** `playAnimation$` and the `playAnimation` node: it plays on every sprite, and follows the one that lasts longest. */
export class ObjectPlayback extends Activity {
  readonly entity: Entity;
  playbacks: Playback[] = [];
  readonly #name: string;
  readonly #direction: PlayDirection | undefined;
  readonly #leavesLoops: boolean;

  /** With `leavesLoops`, an endless animation counts as done at once. */
  constructor(entity: Entity, name: string, direction: PlayDirection | undefined, leavesLoops: boolean) {
    super();
    this.entity = entity;
    this.#name = name;
    this.#direction = direction;
    this.#leavesLoops = leavesLoops;
  }

  attach(watcher: Watcher): string | undefined {
    const { entity } = this;
    const clips = clipsNamed(entity, this.#name);
    if (clips.length === 0) {
      throw new Error(`"${entity.label}" has no animation named "${this.#name}"${adviceOn(entity, this.#name)}`);
    }
    return entity.call(() => {
      const playbacks = clips.map((clip) => clip.rewind(this.#direction) as Playback);
      const awaited = playbacks.filter(({ sequencer }) => !this.#leavesLoops || sequencer.sequence.passes < Infinity);
      const longest = awaited.reduce((a, b) => (b.clip.seconds() >= a.clip.seconds() ? b : a), awaited[0]);
      this.playbacks = awaited;
      if (longest !== undefined) longest.watcher = this.relayTo(watcher);
      // Events come last: a handler of `onAnimationStart` may replace any of these.
      for (const playback of playbacks) playback.launch(false);
      watcher.progress?.(longest.clip.frame);
      for (const playback of playbacks) if (playback.phase === 'running') playback.announce();
      return longest === undefined ? 'done' : undefined;
    });
  }

  relayTo(watcher: Watcher): Watcher {
    return {
      relaysTo: watcher,
      limitsItself: watcher.limitsItself,
      progress: watcher.progress?.bind(watcher),
      settle: (_playback, outcome, detail) => {
        this.playbacks = [];
        watcher.settle(this, outcome, detail);
      },
    };
  }

  cancel(): void {
    for (const playback of this.playbacks) playback.cancel();
  }

  get kind(): string {
    return 'animation';
  }
}

export const PLAY = streamKind({
  name: 'playAnimation',
  check: (name: string, direction: PlayDirection | undefined) => [name, checkDirection(direction, 'playAnimation$')],
  create: (entity, [name, direction]) => new ObjectPlayback(entity, name, direction, false),
});
