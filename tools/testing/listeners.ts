import { SystemRuns } from '../../runtime/features/game-systems/system-run.ts';
import { isPointerEvent } from '../../runtime/features/input/pointer.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import type { Entity } from '../../runtime/scene/entity.ts';
import { handlerOf, OWN_METHODS } from '../../runtime/scene/handlers.ts';
import { isBuiltInEvent } from '../analysis/payloads.ts';
import { actorsOf } from './charts.ts';

const FROM_DEVICES = [
  'onKeyDown',
  'onKeyUp',
  'onKeyPress',
  'onMouseIn',
  'onMouseOut',
  'onResize',
  'onFocus',
  'onBlur',
  'onControl',
  'onAnyPress',
  'onPadConnected',
  'onPadDisconnected',
];

/** Whether a player causes the event, by keys, pointer or window. */
export function isDeviceEvent(name: string): boolean {
  return isPointerEvent(name) || FROM_DEVICES.includes(name);
}

/** Whether only the runtime sends the event, as it does `onMoveComplete`. */
export function isRuntimeEvent(name: string): boolean {
  return isBuiltInEvent(name) && !isDeviceEvent(name);
}

function handlerNames(holder: object): string[] {
  const names: string[] = [];
  for (let at = holder; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    if (Object.hasOwn(at, OWN_METHODS)) continue;
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (typeof value === 'function' && handlerOf(holder, name, false)) names.push(name);
    }
  }
  return names;
}

function namesHeardBy({ object, behaviors, streams }: Entity): string[] {
  return [...[object, ...behaviors].flatMap(handlerNames), ...(streams?.subjects.keys() ?? [])];
}

/** The events that handlers and streams listen for now. */
export function heardByCode(engine: Engine): string[] {
  const live = actorsOf(engine).filter((entity) => entity.live);
  const names = [...(engine.streams?.subjects.keys() ?? []), ...live.flatMap(namesHeardBy)];
  return [...new Set(names)].filter((name) => !name.startsWith('\0'));
}

/** Whether the world holds any code of the game's own, which might do anything. */
export function hasCode(engine: Engine): boolean {
  if (engine.part(SystemRuns).byName.size > 0) return true;
  if (engine.flows.hasCustomKinds || engine.streams?.subjects.size || engine.worldEntity.newest) return true;
  return actorsOf(engine).some(
    (entity) => entity.behaviors.length > 0 || entity.rare?.effects?.size || namesHeardBy(entity).length > 0,
  );
}
