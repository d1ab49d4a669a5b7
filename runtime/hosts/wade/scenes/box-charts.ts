import { attempt, wade } from '../game.ts';
import { getAppTime, setAppTimeout } from '../host/index.ts';
import { coreOf } from '../objects/index.ts';
import { type Box, type BoxChart, type Fields, runBody } from './scene-data.ts';

/** What `wade.runFlowChart` returns. A game may stop the chart by clearing `running`. */
export interface BoxChartStatus {
  running: boolean;
  readonly visitedNodes: (string | number)[];
  readonly startTime: number;
  readonly flowChartData: BoxChart;
  currentNode: Box | null;
}

function firstBoxId(boxes: NonNullable<BoxChart['boxes']>, start: unknown): string | undefined {
  const ids = Object.keys(boxes).filter((id) => boxes[id]);
  return (
    ids.find((id) => start && boxes[id]?.title === start) ??
    ids.find((id) => id === String(start)) ??
    ids.find((id) => boxes[id]?.startNode) ??
    ids[0]
  );
}

function tell(listener: Fields | 0, method: string, ...args: unknown[]): void {
  const handler = listener ? listener[method] : undefined;
  if (typeof handler === 'function') attempt(() => handler.apply(listener, args));
}

interface RunOptions {
  readonly start?: unknown;
  readonly delayMs?: unknown;
  readonly owner?: Fields | null;
  /** Asked before each box. Once it says no, the chart stops with no event. */
  readonly isWanted?: () => boolean;
}

function run(chart: BoxChart, { start, delayMs, owner, isWanted }: RunOptions): BoxChartStatus {
  const boxes = chart?.boxes ?? {};
  const status: BoxChartStatus = {
    running: true,
    visitedNodes: [],
    startTime: getAppTime(),
    flowChartData: chart,
    currentNode: null,
  };

  const end = (): void => {
    status.running = false;
    const data = { flowChartData: chart };
    if (owner) tell(owner, 'process', 'onFlowChartEnd', data);
    tell(wade.app, 'onFlowChartEnd', data);
  };

  const enter = (id: string | number): void => {
    const box = boxes[id];
    if (isWanted?.() === false) status.running = false;
    if (!status.running || !box) return;
    const self = owner || {};
    const next = (condition?: unknown): void => {
      if (!status.running) return;
      const children = box.children ?? {};
      const target =
        children[condition === undefined || condition === null ? Object.keys(children)[0] : `${condition}`];
      if (Object.hasOwn(boxes, target) && boxes[target]) setAppTimeout(() => enter(target), delayMs);
      else end();
    };
    // Not enumerable, so that it is neither exported nor cloned with its owner.
    Object.defineProperty(self, 'next', { value: next, configurable: true, writable: true, enumerable: false });
    status.currentNode = box;
    status.visitedNodes.push(box.uid ?? id);
    attempt(() => runBody(box.code, self));
  };

  const first = firstBoxId(boxes, start);
  if (first === undefined) status.running = false;
  else enter(first);
  return status;
}

/** Runs one of WADE's flow charts, whose boxes hold code that moves on by calling `this.next`. */
export function runFlowChart(
  chart: BoxChart,
  start?: unknown,
  _precompile?: unknown,
  delayMs?: unknown,
  owner?: Fields,
) {
  return run(chart, { start, delayMs, owner });
}

/** Tells an object's present stay in the scene from its earlier ones. */
const stays = new WeakMap<Fields, object>();

/** An object's own chart starts among the next timers, and enters no box once the object has left the scene. */
export function startOwnChart(owner: Fields, chart: BoxChart): void {
  const stay = {};
  const object = coreOf(owner);
  stays.set(owner, stay);
  const isWanted = (): boolean => stays.get(owner) === stay && object.isInScene();
  if (!object.isTemplate()) setAppTimeout(() => run(chart, { owner, isWanted }), 0);
}
