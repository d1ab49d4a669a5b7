import { gsap } from 'gsap';

/** Takes GSAP off its own ticker, as its docs describe for a game loop. Time is counted in steps. */
export function steppedGsap() {
  let now = 0;
  gsap.ticker.remove(gsap.updateRoot);
  gsap.updateRoot(now);
  return { gsap, step: () => gsap.updateRoot(++now) };
}
