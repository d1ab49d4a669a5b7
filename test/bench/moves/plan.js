// Every object walks to and fro along a diagonal. Each leg lasts a whole number of steps, from 30 to 89,
// so that no contender's rounding changes the work.

export const STEP_X = 3;
export const STEP_Y = 4;
export const SPEED = 5 * 60;

export const stepsOf = (object, leg) => 30 + ((object * 7 + leg * 13) % 60);
export const signOf = (leg) => (leg % 2 === 0 ? 1 : -1);

export function workOf(moves, positions) {
  return { moves, place: Math.round(positions.reduce((sum, { x, y }) => sum + x + y, 0)) };
}

export const placeOf = (positions) => ({ place: workOf(0, positions).place });
