import type { Point } from '../math/geometry.ts';
import type { Path } from '../paths/path.ts';
import type { SceneObject } from '../scene/scene-object.ts';

/**
 * Your game's events, each with its payload. Declare them once, and a misspelt name no longer compiles:
 *
 * ```ts
 * declare module 'flowstage' {
 *   interface GameEvents { alarm: { level: number }; allClear: undefined }
 * }
 * ```
 */
// biome-ignore lint/suspicious/noEmptyInterface: games fill it in by declaration merging
export interface GameEvents {}

interface ModifierKeys {
  shift?: boolean;
  ctrl?: boolean;
  alt?: boolean;
  meta?: boolean;
}

/** The payload of mouse, pen and touch events. */
export interface PointerData extends ModifierKeys {
  /** In logical screen units from the centre. */
  screenPosition: Point;
  /** 0 left, 1 middle, 2 right. Touches and moves have none. */
  button?: number;
  /** Tells fingers, pens and the mouse apart. Input without one is the mouse's. */
  pointerId?: number;
  /** Set when the pointer is off the screen, or over another element of the page. It then hovers nothing. */
  outside?: boolean;
  /** On an object that was hit: the world offset from its position to the point. */
  position?: Point;
  /** On an object that was hit: which of its sprites. */
  spriteIndex?: number;
  /** On an object that was hit: the layer of that sprite. */
  topLayer?: number;
}

/** The payload of `onKeyDown` and `onKeyUp`. */
export interface KeyData extends ModifierKeys {
  /** The legacy DOM key code. */
  keyCode?: number;
  /** Such as `a`, `7`, `left`, `space` or `esc`. */
  keyName: string;
  /** The key's place, whatever the layout: the DOM `code`, such as `KeyW` or `ShiftLeft`. Input by hand may lack it. */
  code?: string;
}

/** The events that Flowstage itself sends, each with its payload. */
export interface BuiltInEvents {
  /** The payload is the `params` given when the object was added. */
  onAddToScene: unknown;
  onRemoveFromScene: undefined;
  onUpdate: undefined;
  onMoveComplete: { arrived: boolean };
  onRotationComplete: undefined;
  onPathNode: { path: Path; nodeIndex: number };
  /** While steering: each arrival at the last node. The first lap is 1. */
  onPathLap: { path: Path; lap: number };
  onPathEnd: { path: Path };
  onAnimationStart: { name: string };
  onAnimationFrame: { name: string; frame: number };
  onAnimationFrameEnd: { name: string; frame: number };
  onAnimationLoop: { name: string };
  onAnimationEnd: { name: string };
  onOverlap: { otherObject: SceneObject };
  onFlowChartEnd: { name: string; outcome: string };
  onMouseDown: PointerData;
  onMouseUp: PointerData;
  onClick: PointerData;
  onMouseMove: PointerData;
  onMouseIn: PointerData;
  onMouseOut: PointerData;
  onMouseWheel: PointerData & { value: number };
  onSwipeLeft: PointerData;
  onSwipeRight: PointerData;
  onSwipeUp: PointerData;
  onSwipeDown: PointerData;
  /** From `Draggable`, like the next two: the object's position. */
  onDragStart: Point;
  onDrag: Point;
  onDragEnd: Point;
  onKeyDown: KeyData;
  onKeyUp: KeyData;
  onKeyPress: { charCode: number; charName: string };
  onResize: { width: number; height: number };
  onFocus: undefined;
  onBlur: undefined;
  onCameraMoveComplete: { cameraPosition: Point & { z: number } };
}

/** Every event, yours and built in. */
export type Events = BuiltInEvents & GameEvents;

export type EventName = keyof Events & string;

/** The payload as an argument, which may be left out if the event has none. */
export type Payload<Name extends EventName> = undefined extends Events[Name]
  ? [data?: Events[Name]]
  : [data: Events[Name]];
