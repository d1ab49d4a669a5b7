import { isHeld, showLoading } from '../assets/index.ts';
import { draw as drawLayers } from '../drawing/index.ts';
import { attempt, engine, wade, world } from '../game.ts';
import { dispatchOverlaps, dispatchUpdate } from '../objects/index.ts';
import { stepCamera } from './camera.ts';
import { fitScreen } from './screen.ts';
import { fireTimers, isPaused, runMainLoops } from './time.ts';

const MOST_STEPS_A_FRAME = 3;
const LONGEST_BACKLOG_MS = 1000;
const STEP_MS = 1000 / engine.stepsPerSecond;
const PHASES = [() => world.step(), dispatchUpdate, dispatchOverlaps, fireTimers, runMainLoops, stepCamera];

let drawnStep = 0;

export function step(): void {
  for (const phase of PHASES) attempt(phase);
}

export function draw(): void {
  drawnStep = engine.stepCount;
  fitScreen();
  drawLayers();
}

/** Through `wade`, whose members a game may wrap. */
const call = (member: 'step' | 'draw'): unknown => attempt(() => (wade[member] as () => void)());

/**
 * Runs frames until `signal` aborts. `prepare` comes first in each frame that no load blocks.
 * The page's clock and `requestAnimationFrame` are looked up at each use, so that a test may replace them.
 */
export function runLoop(prepare: () => void, signal: AbortSignal): void {
  /** The real time that the simulation has reached. */
  let reached = performance.now();
  const mayStep = (): boolean => !isHeld() && !isPaused() && !signal.aborted;

  const frame = (): void => {
    if (signal.aborted) return;
    requestAnimationFrame(frame);
    const now = performance.now();
    if (!isHeld()) prepare();
    showLoading(isHeld());
    if (!isHeld() && (drawnStep !== engine.stepCount || isPaused())) call('draw');

    if (Math.abs(now - reached) > LONGEST_BACKLOG_MS) reached = now - STEP_MS;
    const due = Math.min(Math.round((now - reached) / STEP_MS), MOST_STEPS_A_FRAME);
    for (let i = 0; i < due && mayStep(); i++) {
      reached += STEP_MS;
      call('step');
    }
    if (!mayStep()) reached = now;
  };
  requestAnimationFrame(frame);
}
