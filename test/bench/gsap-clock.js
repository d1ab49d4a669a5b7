import { gsap } from 'gsap';
import { readPoints } from './positions.js';

/** Takes GSAP off its own ticker, as its docs describe for a game loop. Time is counted in steps. */
export function steppedGsap(points) {
  let now = 0;
  gsap.ticker.remove(gsap.updateRoot);
  gsap.updateRoot(now);
  const step = () => {
    gsap.updateRoot(++now);
    readPoints(points);
  };
  return { gsap, step };
}
