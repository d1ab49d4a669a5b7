import { TOLERANCE } from '../../../kernel/clock.ts';
import { callBack } from '../assets/index.ts';
import { engine } from '../game.ts';

interface Timer {
  readonly callback: unknown;
  /** In steps. */
  readonly period: number;
  readonly repeats: boolean;
  due: number;
}

interface MainLoop {
  readonly callback: unknown;
  readonly priority: number;
  paused: boolean;
}

const timers = new Map<number, Timer>();
const mainLoops = new Map<string, MainLoop>();
const stepHooks = new Set<() => void>();
let timerCount = 0;
let paused = false;

function startTimer(first: unknown, second: unknown, repeats: boolean): number {
  const [callback, ms] = typeof first === 'function' ? [first, second] : [second, first];
  const period = engine.ticksIn(Math.max(Number(ms) || 0, 0));
  timers.set(++timerCount, { callback, period, repeats, due: engine.stepCount + period });
  return timerCount;
}

/** `wade.setTimeout`: on app time, with its two arguments in either order. */
export function setAppTimeout(callback: unknown, ms?: unknown): number {
  return startTimer(callback, ms, false);
}

function clearTimer(id: unknown): void {
  timers.delete(Number(id));
}

/** Newest first. A timer that one of these starts waits for the next step. */
export function fireTimers(): void {
  if (timers.size === 0) return;
  for (const [id, timer] of [...timers].reverse()) {
    if (timer.due - TOLERANCE > engine.stepCount || !timers.has(id)) continue;
    if (timer.repeats) timer.due += timer.period;
    else timers.delete(id);
    callBack(timer.callback);
  }
}

/** Runs `hook` at each step, between the timers and the game's main loops. Returns a function that removes it. */
export function addStepHook(hook: () => void): () => void {
  stepHooks.add(hook);
  return () => void stepHooks.delete(hook);
}

export function runMainLoops(): void {
  for (const hook of [...stepHooks]) if (stepHooks.has(hook)) callBack(hook);
  for (const [name] of [...mainLoops].sort(([, a], [, b]) => b.priority - a.priority)) {
    const loop = mainLoops.get(name);
    if (loop?.paused === false) callBack(loop.callback);
  }
}

function setMainLoop(callback: unknown, name?: unknown, priority?: unknown): void {
  const slot = String(name || '');
  if (callback) mainLoops.set(slot, { callback, priority: Number(priority) || 0, paused: false });
  else mainLoops.delete(slot);
}

function setPaused(name: unknown, value: boolean): void {
  const loop = name ? mainLoops.get(String(name)) : undefined;
  if (loop) loop.paused = value;
  if (name) return;
  paused = value;
  if (!value) for (const each of mainLoops.values()) each.paused = false;
}

export function isPaused(): boolean {
  return paused;
}

/** Simulated seconds. */
export function getAppTime(): number {
  return engine.stepCount / engine.stepsPerSecond;
}

export const timeMembers = {
  c_timeStep: 1 / engine.stepsPerSecond,
  getAppTime,
  getClockTime: () => performance.now() / 1000,
  setTimeout: setAppTimeout,
  setInterval: (callback: unknown, ms?: unknown) => startTimer(callback, ms, true),
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
  clearAllTimeoutsAndIntervals: () => timers.clear(),
  setMainLoop,
  setMainLoopCallback: setMainLoop,
  getMainLoop: (name?: unknown) => mainLoops.get(String(name || ''))?.callback ?? null,
  pauseSimulation: (name?: unknown) => setPaused(name, true),
  resumeSimulation: (name?: unknown) => setPaused(name, false),
};
