// Every object goes round one of 50 triangles, easing in and out of each corner, and loops a clip of eight frames.

export const ROUTES = 50;
export const FRAMES = 8;
export const STEPS_A_FRAME = 7;

/** Four corners, the last on the first. `steps` is the time to the next. */
export function routeOf(index) {
  const route = index % ROUTES;
  const corners = [
    [0, 0],
    [100 + route, 20],
    [40, 150 - route],
    [0, 0],
  ];
  return corners.map(([x, y], corner) => ({ x, y, steps: 30 + ((route * 7 + corner * 13) % 60) }));
}

/** Peers round their values differently, so places are compared by their mean, to a thousandth. */
export function workOf(objects) {
  const sum = (value) => objects.reduce((total, object) => total + value(object), 0);
  return { place: (sum(({ x, y }) => x + y) / objects.length).toFixed(3), frames: sum(({ frame }) => frame) };
}
