import type { Point } from '../kernel/math/geometry.ts';
import type { SceneObject } from '../objects/scene-object.ts';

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
  /** Whether Shift was down. */
  shift?: boolean;
  /** Whether Ctrl was down. */
  ctrl?: boolean;
  /** Whether Alt, or Option, was down. */
  alt?: boolean;
  /** Whether the Command or Windows key was down. */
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
  /** An object's last event. */
  onRemoveFromScene: undefined;
  /** At every step, even during a pause. */
  onUpdate: undefined;
  /** At the end of `moveTo`; with `arrived: false`, from `stopMoving`. */
  onMoveComplete: { arrived: boolean };
  /** At the end of `rotateTo` or `face`. */
  onRotationComplete: undefined;
  /** From each sprite that starts an animation. */
  onAnimationStart: { name: string };
  /** For each frame after the first. */
  onAnimationFrame: { name: string; frame: number };
  /** When a frame has had its time. */
  onAnimationFrameEnd: { name: string; frame: number };
  /** Each time that a looping animation starts over. */
  onAnimationLoop: { name: string };
  /** When an animation has played to its end. */
  onAnimationEnd: { name: string };
  /** Once, when its box begins to touch that of another object on the same layer. */
  onOverlap: { otherObject: SceneObject };
  /** When that is over: they have parted, or the other has been removed. */
  onOverlapEnd: { otherObject: SceneObject };
  /** When its chart ends by itself. */
  onFlowChartEnd: { name: string; outcome: string };
  /** A button or finger has gone down. */
  onMouseDown: PointerData;
  /** A button or finger has come up, or its touch was cancelled. */
  onMouseUp: PointerData;
  /** A press and a release in one place, on the same object. It comes before `onMouseUp`. */
  onClick: PointerData;
  /** A pointer has moved. */
  onMouseMove: PointerData;
  /** The first pointer has come over the object, whichever of them moved. */
  onMouseIn: PointerData;
  /** No pointer is over the object any more. */
  onMouseOut: PointerData;
  /** The wheel, or a pinch. `value` is -3 for a notch towards the user. */
  onMouseWheel: PointerData & { value: number };
  /** A swipe left. `screenPosition` is where it began. */
  onSwipeLeft: PointerData;
  /** A swipe right. `screenPosition` is where it began. */
  onSwipeRight: PointerData;
  /** A swipe up. `screenPosition` is where it began. */
  onSwipeUp: PointerData;
  /** A swipe down. `screenPosition` is where it began. */
  onSwipeDown: PointerData;
  /** From `Draggable`, like the next two: the object's position. */
  onDragStart: Point;
  /** Each time that dragging has moved it. */
  onDrag: Point;
  /** It has been dropped. */
  onDragEnd: Point;
  /** A key has gone down. It does not repeat. */
  onKeyDown: KeyData;
  /** A key has come up, or the focus was lost while it was down. */
  onKeyUp: KeyData;
  /** A key has typed a character. */
  onKeyPress: { charCode: number; charName: string };
  /** Input only: pushes a control, or a binding such as `pad:a`, until a value of 0. A stick takes `{ x, y }`. */
  onControl: { control: string; value: number | Point };
  /** In a game with controls: any key, button or direction of a stick has gone down. `rebind` takes its `binding`. */
  onAnyPress: { binding: string };
  /** In a game with controls: a gamepad has come. `pad` is from 1 to 4, and `id` is the browser's name for it. */
  onPadConnected: { pad: number; id: string };
  /** A gamepad has gone. What it held is released. */
  onPadDisconnected: { pad: number; id: string };
  /** The logical screen has a new size. */
  onResize: { width: number; height: number };
  /** The game has got the keyboard focus. */
  onFocus: undefined;
  /** The game has lost the keyboard focus. */
  onBlur: undefined;
  /** To the world, once `changeScene` has loaded the new scene and its charts have started. */
  onSceneChange: { from: string; to: string };
  /** To the world, at the end of `camera.moveTo`. */
  onCameraMoveComplete: { cameraPosition: Point & { z: number } };
}

/** Every event, yours and built in. */
export type Events = BuiltInEvents & GameEvents;

/** The name of any event, yours or built in. */
export type EventName = keyof Events & string;

/** The payload as an argument, which may be left out if the event has none. */
export type Payload<Name extends EventName> = undefined extends Events[Name]
  ? [data?: Events[Name]]
  : [data: Events[Name]];
