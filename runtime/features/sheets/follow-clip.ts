import { RECORD } from '../../kernel/internals.ts';
import { clamp } from '../../kernel/math/geometry.ts';
import { Animation } from '../animation/animation.ts';
import { type AnimationData, HIGHEST_SPEED } from '../animation/animation-data.ts';
import { type Clip, meanOf } from '../animation/clip.ts';
import { type Sequence, Sequencer } from '../animation/sequencer.ts';

const timingOf = ({ startFrame, endFrame, order, durationsMs, loops, endsOnFirst }: Clip) => ({
  startFrame,
  endFrame,
  order,
  durationsMs,
  loops,
  endsOnFirst,
});
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const records = new WeakMap<AnimationData, Clip>();

/** A sheet's clip with its defaults filled in. A crowd shares it. */
function recordOf(data: AnimationData): Clip {
  if (!records.has(data)) records.set(data, new Animation(data)[RECORD]);
  return records.get(data) as Clip;
}

/**
 * Gives a clip the frames that its sheet has now, and the timing too, unless the game has set its own and that still fits.
 * `before` is what the sheet said when the clip was made, if that is known.
 */
export function takeFrames(clip: Clip, now: AnimationData, before: AnimationData | undefined): void {
  const isRecounted = clip.cellCount !== now.frames?.length;
  const own = clip.sequence();
  const { speed } = clip;
  const [was, is] = [before && recordOf(before), recordOf(now)];
  if (isRecounted || (was && isSame(timingOf(clip), timingOf(was)) && !isSame(timingOf(was), timingOf(is)))) {
    const usual = clip.durationsMs ? 1000 / meanOf(clip.durationsMs) : (was?.speed ?? is.speed);
    Object.assign(clip, timingOf(is), { speed: Math.min((clip.speed / usual) * is.speed, HIGHEST_SPEED) });
  } else if (clip.speed === was?.speed) clip.speed = is.speed;
  if (clip.looping === was?.looping) clip.looping = is.looping;
  clip.frames = now.frames ?? null;
  clip.image = is.image;
  clip.frame = Math.min(clip.frame, clip.cellCount - 1);
  const played = clip.sequencer?.sequence;
  if (played === undefined) return;
  // A run that a Flipbook started keeps its own frames and passes.
  const frames = isSame(played.frames, own.frames)
    ? undefined
    : played.frames.map((frame) => clamp(frame, clip.startFrame, clip.endFrame));
  const sequence = clip.sequence(frames, played.passes === own.passes ? undefined : played.passes);
  const next = frames ? { ...sequence, endsOnFirst: played.endsOnFirst } : sequence;
  const isRetimed = !isSame(own, clip.sequence());
  if (isRetimed || isRecounted) carryOver(clip, next);
  else if (clip.speed !== speed) clip.playback?.displaced();
}

/** It goes on from the same place of the same pass, or the nearest that is left. Whoever waits for it keeps waiting. */
function carryOver(clip: Clip, sequence: Sequence): void {
  const { count, finished, sequence: old } = clip.sequencer as Sequencer;
  const { playback } = clip;
  const sequencer = new Sequencer(finished && sequence.passes === Infinity ? { ...sequence, passes: 1 } : sequence);
  const { length } = sequence.frames;
  const pass = Math.min(Math.floor(count / old.frames.length), sequence.passes - 1);
  sequencer.seek(finished ? sequencer.length : pass * length + Math.min(count % old.frames.length, length - 1));
  clip.sequencer = sequencer;
  clip.frame = sequencer.frameAt(sequencer.count);
  if (playback === null) return;
  playback.sequencer = sequencer;
  playback.displaced();
}
