export const SIZE = { x: 320, y: 240 };
export const SIDE = 2;
export const CELLS = 4;
export const STEPS_PER_SECOND = 60;
export const IMAGE = 'strip.png';

const FRAME_RATES = [6, 10, 12, 15, 20];
const COUNT = 10_000;
const WARM_UP = 90;
/** Includes the warm-up. It leaves the animations on different cells. */
export const ALL_FRAMES = 293;

/** Where each sprite starts, its velocity, and the frames a second of its animation. */
export function planSprites() {
  let seed = 1;
  const spread = (width) => {
    seed = (seed * 48271) % 2147483647;
    return (seed / 2147483647 - 0.5) * width;
  };
  return Array.from({ length: COUNT }, (_, i) => ({
    x: spread(SIZE.x),
    y: spread(SIZE.y),
    velocityX: spread(12),
    velocityY: spread(12),
    frameRate: FRAME_RATES[i % FRAME_RATES.length],
  }));
}

/** `play(count)` times that many more calls of `frame`; `result` has the times after the warm-up, and the last picture. */
export function frameTimer({ renderer: { gl } }, frame) {
  const pixels = new Uint8Array(SIZE.x * SIZE.y * 4);
  const times = [];
  async function play(count) {
    for (let i = 0; i < count && times.length < ALL_FRAMES; i++) {
      await new Promise(requestAnimationFrame);
      // Filling pixels in software is slow and is not script time, so only the last frame has it.
      if (times.length < ALL_FRAMES - 1) gl.enable(gl.RASTERIZER_DISCARD);
      else gl.disable(gl.RASTERIZER_DISCARD);
      const start = performance.now();
      frame();
      times.push(performance.now() - start);
      // Waits for the rasteriser off the clock, so that it does not compete with the next frame's script.
      gl.readPixels(0, 0, SIZE.x, SIZE.y, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    }
  }
  return { play, result: () => ({ times: times.slice(WARM_UP), picture: pixels.join() }) };
}
