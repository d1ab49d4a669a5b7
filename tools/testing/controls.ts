import type { FlowChart } from '../../flows/model.ts';
import { Controls, releaseOf } from '../../runtime/features/controls/controls.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import type { Dice } from './payloads.ts';

const DIRECTIONS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y }))).filter(({ x, y }) => x || y);

export function controlsOf(engine: Engine): string[] {
  return [...engine.part(Controls).sources.keys()];
}

/** The control whose press or release an event is. */
export function controlBehind(engine: Engine, event: string): string | undefined {
  return controlsOf(engine).find((name) => name === event || releaseOf(name) === event);
}

/** The inputs that push a control some way, and release it. */
export function pushOf(engine: Engine, control: string, dice: Dice, delay: number) {
  const controls = engine.part(Controls);
  const isPlane = typeof controls.axis(control) === 'object';
  const isButton = controls.sources.get(control)?.button !== undefined;
  const value = isPlane ? dice.pick(DIRECTIONS) : isButton ? 1 : dice.pick([-1, 1]);
  return [
    { name: 'onControl', data: { control, value } },
    { name: 'onControl', data: { control, value: 0 }, delay },
  ];
}

const aiming = new WeakMap<FlowChart, boolean>();

/** Whether a chart calls `pointer()`. */
export function readsPointer(chart: FlowChart): boolean {
  if (!aiming.has(chart)) aiming.set(chart, /\bpointer\s*\(/.test(JSON.stringify(chart)));
  return aiming.get(chart) === true;
}
