import type { Spec } from '../../runtime/features/game-systems/definition.ts';
import type { SceneObject } from '../../runtime/index.ts';
import { longForm } from '../../runtime/kernel/data-spec.ts';
import type { BuiltInEvents } from '../../runtime/scene/event-types.ts';

/** What is known of a value: nothing, that it is an object of the scene or names a key, its items, or all its fields. */
export type Shape = 'any' | 'object' | 'keyName' | 'code' | readonly [Shape] | { readonly [field: string]: Shape };

/** So that the compiler tells when an event or a field is missing below. */
type ShapeOf<Data> = unknown extends Data
  ? 'any'
  : [Data] extends [undefined]
    ? Record<string, never>
    : [Data] extends [SceneObject]
      ? 'object'
      : [Data] extends [object]
        ? { readonly [Field in keyof Data]-?: ShapeOf<NonNullable<Data[Field]>> } | 'any'
        : 'any' | 'keyName' | 'code';

const point = { x: 'any', y: 'any' } as const;
const modifiers = { shift: 'any', ctrl: 'any', alt: 'any', meta: 'any' } as const;
const key = { keyName: 'keyName', code: 'code', keyCode: 'any', ...modifiers } as const;
const pointer = {
  screenPosition: point,
  position: point,
  button: 'any',
  pointerId: 'any',
  outside: 'any',
  spriteIndex: 'any',
  topLayer: 'any',
  ...modifiers,
} as const;

/** The events that Flowstage itself sends. */
export const BUILT_IN_PAYLOADS: { readonly [Name in keyof BuiltInEvents]: ShapeOf<BuiltInEvents[Name]> } = {
  onAddToScene: 'any',
  onRemoveFromScene: {},
  onUpdate: {},
  onMoveComplete: { arrived: 'any' },
  onRotationComplete: {},
  onPathNode: { path: 'any', nodeIndex: 'any' },
  onPathLap: { path: 'any', lap: 'any' },
  onPathEnd: { path: 'any' },
  onAnimationStart: { name: 'any' },
  onAnimationFrame: { name: 'any', frame: 'any' },
  onAnimationFrameEnd: { name: 'any', frame: 'any' },
  onAnimationLoop: { name: 'any' },
  onAnimationEnd: { name: 'any' },
  onOverlap: { otherObject: 'object' },
  onOverlapEnd: { otherObject: 'object' },
  onFlowChartEnd: { name: 'any', outcome: 'any' },
  onMouseDown: pointer,
  onMouseUp: pointer,
  onClick: pointer,
  onMouseMove: pointer,
  onMouseIn: pointer,
  onMouseOut: pointer,
  onMouseWheel: { value: 'any', ...pointer },
  onSwipeLeft: pointer,
  onSwipeRight: pointer,
  onSwipeUp: pointer,
  onSwipeDown: pointer,
  onDragStart: point,
  onDrag: point,
  onDragEnd: point,
  onKeyDown: key,
  onKeyUp: key,
  onKeyPress: { charName: 'any', charCode: 'any' },
  onControl: { control: 'any', value: 'any' },
  onAnyPress: { binding: 'any' },
  onPadConnected: { pad: 'any', id: 'any' },
  onPadDisconnected: { pad: 'any', id: 'any' },
  onResize: { width: 'any', height: 'any' },
  onFocus: {},
  onBlur: {},
  onSceneChange: { from: 'any', to: 'any' },
  onCameraMoveComplete: { cameraPosition: { ...point, z: 'any' } },
};

export function isBuiltInEvent(name: string): name is keyof BuiltInEvents {
  return Object.hasOwn(BUILT_IN_PAYLOADS, name);
}

/** The shape of a payload that a system declares. */
export function shapeOfSpec(spec: Spec | null): Shape {
  if (spec === null) return {};
  const { type, fields, items } = longForm(spec);
  if (type === 'list' && items) return [shapeOfSpec(items)];
  if (type !== 'object' || fields === undefined) return 'any';
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, shapeOfSpec(field)]));
}
