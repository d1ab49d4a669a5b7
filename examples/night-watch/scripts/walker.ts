import { atan2, cos, defineBehavior, type Point, sin } from 'flowstage';

/** The walk cycles, clockwise from an angle of 0. */
const CYCLES = ['right', 'down', 'left', 'up'];

export const bearing = (from: Point, to: Point): number => atan2(to.y - from.y, to.x - from.x);

/** The shorter turn from one angle to another. */
export const turnBetween = (from: number, to: number): number => atan2(sin(to - from), cos(to - from));

/** Turns its owner's gaze the way it is going, and plays the walk cycle to match. */
export const Walker = defineBehavior({
  name: 'Walker',
  /** `gaze` follows `heading`, by the share `agility` of the difference each step. */
  state: { heading: 0, gaze: 0, agility: 0.1 },
  on: {
    turn(angle, { state }) {
      state.heading += angle;
    },
    sighting(thief, { owner, state }) {
      state.heading = bearing(owner.getPosition(), thief);
    },
    begin(_, { state }) {
      state.heading = state.gaze = -Math.PI / 2;
    },
    onUpdate(_, { owner, state }) {
      const { x, y } = owner.getVelocity();
      if (x || y) state.heading = atan2(y, x);
      state.gaze += turnBetween(state.gaze, state.heading) * state.agility;

      // The nudge settles diagonals, which lie exactly between two cycles.
      const cycle = CYCLES[Math.round(state.gaze / (Math.PI / 2) + 0.01) & 3];
      const body = owner.getSprite();
      if (body?.getCurrentAnimationName() !== cycle) body?.playAnimation(cycle);
      // Each cycle starts with the standing frame.
      if (!x && !y) body?.getAnimation()?.setFrameNumber(CYCLES.indexOf(cycle) * 4);
    },
  },
});
