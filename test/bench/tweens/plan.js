// Every object eases out to a place of its own while it dims, and then home while it brightens. Each way lasts a
// whole number of steps, from 30 to 89, so that no contender's rounding changes the work.

export const DIM = 0.25;

export const stepsOf = (object) => 30 + ((object * 7) % 60);
export const placeOf = (object) => ({ x: 50 + (object % 200), y: 30 + (object % 70) });

export function workOf(objects) {
  const sum = (key) => Math.round(objects.reduce((total, object) => total + object[key], 0));
  return { place: sum('x') + sum('y'), opacity: sum('opacity') };
}
