// A game on a screen needs every position at every step, so each contender reads them all, as its API offers them.
// The sum is kept, so that no compiler drops the reads.
export const seen = new Float64Array(1);

const point = { x: 0, y: 0 };

export function readObjects(objects) {
  let sum = 0;
  for (let i = 0; i < objects.length; i++) {
    const { x, y } = objects[i].getPosition(point);
    sum += x + y;
  }
  seen[0] = sum;
}

export function readPoints(points) {
  let sum = 0;
  for (let i = 0; i < points.length; i++) sum += points[i].x + points[i].y;
  seen[0] = sum;
}

export function readColumns(...columns) {
  let sum = 0;
  for (const column of columns) for (let i = 0; i < column.length; i++) sum += column[i];
  seen[0] = sum;
}

/** A step of a world, after which the position of each of its objects is read. */
export function stepAndRead(world, objects = world.objects()) {
  return () => {
    world.step();
    readObjects(objects);
  };
}
