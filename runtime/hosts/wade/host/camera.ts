import type { CameraPosition } from '../../../features/camera/camera.ts';
import { View } from '../../../features/camera/view.ts';
import { type Box, clamp, mix, type Point } from '../../../kernel/math/geometry.ts';
import { callBack } from '../assets/index.ts';
import { attempt, engine, wade } from '../game.ts';
import { numberOr, positiveOr } from '../lenient.ts';
import { dispatch } from '../objects/index.ts';

// The world's camera holds the position. It is steered from here because WADE moves it after the main loops,
// at a speed that may be a function, and tells of each change.

type Loose = Partial<CameraPosition> | null | undefined;

const AXES = ['x', 'y', 'z'] as const;
const view = engine.part(View);

let move: { to: CameraPosition; speed: unknown; callback: unknown } | undefined;
let following: { object: { getPosition(): Point }; inertia: number; offset: Point } | undefined;
/** The least and the greatest value of each axis in turn. */
let bounds: unknown[] = [];

const getCameraPosition = (): CameraPosition => view.camera.getPosition();

function completed(position: Loose): CameraPosition {
  const { x, y, z } = view.camera;
  return { x: numberOr(position?.x, x), y: numberOr(position?.y, y), z: positiveOr(position?.z, z) };
}

function setCameraPosition(position: Loose): void {
  const [oldPosition, newPosition] = [getCameraPosition(), completed(position)];
  if (AXES.every((axis) => oldPosition[axis] === newPosition[axis])) return;
  Object.assign(view.camera, newPosition);
  dispatch('onCameraMove', { oldPosition, newPosition });
}

function advanceMove({ to, speed, callback }: NonNullable<typeof move>): void {
  const from = getCameraPosition();
  const distance = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
  const perSecond = typeof speed === 'function' ? attempt(() => speed(distance)) : speed;
  const stride = numberOr(perSecond, Infinity) / engine.stepsPerSecond;
  if (stride < distance) {
    const [x, y, z] = AXES.map((axis) => mix(from[axis], to[axis], stride / distance));
    setCameraPosition({ x, y, z });
    return;
  }
  move = undefined;
  setCameraPosition(to);
  callBack(callback);
  dispatch('onCameraMoveComplete', { cameraPosition: getCameraPosition() });
}

function follow({ object, inertia, offset }: NonNullable<typeof following>): void {
  const { x, y } = object.getPosition();
  const { camera } = view;
  setCameraPosition({ x: mix(x + offset.x, camera.x, inertia), y: mix(y + offset.y, camera.y, inertia) });
}

export function stepCamera(): void {
  if (move) advanceMove(move);
  if (following) follow(following);
  if (bounds.length === 0) return;
  const [x, y, z] = AXES.map((axis, i) =>
    clamp(view.camera[axis], numberOr(bounds[2 * i], -Infinity), numberOr(bounds[2 * i + 1], Infinity)),
  );
  setCameraPosition({ x, y, z });
}

const layerId = (id: unknown): number => numberOr(id, wade.defaultLayer);
const zoomOf = (id: unknown): number => view.transform(layerId(id)).zoom;
const toScreen = (id: unknown, point: Point): Point => view.toScreen(layerId(id), point);
const toWorld = (id: unknown, point: Point): Point => view.toWorld(layerId(id), point);

function convertBox(convert: typeof toScreen, id: unknown, box: Box): Box {
  const from = convert(id, { x: box.minX, y: box.minY });
  const to = convert(id, { x: box.maxX, y: box.maxY });
  return { minX: from.x, minY: from.y, maxX: to.x, maxY: to.y };
}

export const cameraMembers = {
  getCameraPosition,
  setCameraPosition,
  moveCamera(to: Loose, speed?: unknown, callback?: unknown): void {
    move = { to: completed(to), speed, callback };
  },
  setCameraTarget(object?: { getPosition(): Point } | null, inertia?: unknown, offset?: Loose): void {
    const shift = { x: numberOr(offset?.x, 0), y: numberOr(offset?.y, 0) };
    following = object?.getPosition ? { object, inertia: numberOr(inertia, 0), offset: shift } : undefined;
  },
  setCameraBounds(...limits: unknown[]): void {
    bounds = limits;
  },
  worldPositionToScreen: toScreen,
  screenPositionToWorld: toWorld,
  worldDirectionToScreen: (id: unknown, { x, y }: Point) => ({ x: x * zoomOf(id), y: y * zoomOf(id) }),
  screenDirectionToWorld: (id: unknown, { x, y }: Point) => ({ x: x / zoomOf(id), y: y / zoomOf(id) }),
  worldBoxToScreen: (id: unknown, box: Box) => convertBox(toScreen, id, box),
  screenBoxToWorld: (id: unknown, box: Box) => convertBox(toWorld, id, box),
  worldUnitToScreen: zoomOf,
  screenUnitToWorld: (id: unknown) => 1 / zoomOf(id),
};
