import { Move, MoveTo, stopMoving } from '../../../features/motion/move.ts';
import { setAngularVelocity, turnOf } from '../../../features/motion/turn.ts';
import type { Path } from '../../../features/paths/path.ts';
import { PathRecord } from '../../../features/paths/path-record.ts';
import { pathRunOf } from '../../../features/paths/path-run.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { lengthOf, wrapAngle } from '../../../kernel/math/geometry.ts';
import { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import type { Entity } from '../../../scene/entity.ts';
import { isLoose, numberOr, pointOr } from '../lenient.ts';
import { borrow, methodsOver, recordOf } from './facade.ts';
import { Glide, glideOf, Spin, Walk } from './motions.ts';
import { holderOf } from './names.ts';
import { callSetRotation, point, put } from './placing.ts';
import { stepObject } from './stepping.ts';

/** A move or turn that is shorter than this is a jump, and sends no event. */
const NEGLIGIBLE = 0.0001;
const FASTEST = 1e12;

const core = CoreObject.prototype;

function speedOf(value: unknown): number {
  return Math.abs(Number(value)) > FASTEST ? Math.sign(Number(value)) * FASTEST : numberOr(value, 0);
}

function moveTo(entity: Entity, x: number, y: number, speed: number): void {
  const [wayX, wayY] = [x - entity.x, y - entity.y];
  const distance = lengthOf(wayX, wayY);
  if (distance < NEGLIGIBLE || speed === 0) {
    entity.call(() => entity.motion?.interrupt('replaced'));
    if (distance < NEGLIGIBLE) entity.place(x, y);
    return;
  }
  new Glide(entity, (wayX / distance) * speed, (wayY / distance) * speed, speed > 0 ? { x, y } : null).launch();
}

function setVelocity(entity: Entity, x: number, y: number): void {
  const glide = glideOf(entity);
  if (x === 0 && y === 0) stopMoving(entity);
  else if (glide?.target === null) Object.assign(glide, { velocityX: x, velocityY: y });
  else new Glide(entity, x, y).launch();
}

export function pathNamed(name: unknown): Path | undefined {
  const path = typeof name === 'string' ? holderOf(name) : name;
  return recordOf(path, PathRecord) && (path as Path);
}

/** Returns a way to set an object, this one or its clone, moving and turning as this one is now. */
export function captureMotion(entity: Entity): (target: Entity) => void {
  const [motion, turn, run] = [entity.motion, turnOf(entity), pathRunOf(entity)];
  const waitingRun = run?.phase === 'parked' && run.watcher === null ? run : null;
  // What a stream or a chart has started ends with them.
  const move = motion?.watcher === null ? motion : null;
  const spin = turn?.watcher === null ? turn : null;
  return (target) => {
    if (move instanceof Glide) new Glide(target, move.velocityX, move.velocityY, move.target).launch();
    else if (move instanceof MoveTo) new MoveTo(target, move.toX, move.toY, move.speed).launch();
    else if (move instanceof Move) new Glide(target, move.velocityX, move.velocityY).launch();
    if (spin !== null) new Spin(target, spin.velocity, spin.to, spin.shorterWay).launch();
    if (waitingRun !== null) new Walk(target, waitingRun.path, waitingRun.speed, waitingRun.fromPresent).launch();
  };
}

/** What Flowstage's view of an object needs too, since the core does not know the drop-in's motions. */
export const pacedMethods = methodsOver<Entity>()({
  step() {
    stepObject(this[RECORD]);
  },
  getTargetPosition() {
    const target = glideOf(this[RECORD])?.target;
    return target ? { ...target } : core.getTargetPosition.call(this);
  },
});

export const motionMethods = methodsOver<Entity>()({
  ...pacedMethods,
  ...borrow(core, ['getPosition', 'getVelocity', 'getMovementSpeed', 'isMoving', 'stopMoving']),
  ...borrow(core, ['getRotation', 'getAngularVelocity', 'getTargetRotation', 'getPath']),
  setPosition(x: unknown, y?: unknown) {
    const to = pointOr(x, y, this[RECORD]);
    put(this[RECORD], to.x, to.y);
  },
  moveTo(x: unknown, y: unknown, speed?: unknown) {
    const to = pointOr(x, y, this[RECORD]);
    moveTo(this[RECORD], to.x, to.y, speedOf(isLoose(x) ? (speed ?? y) : speed));
  },
  setVelocity(x: unknown, y?: unknown) {
    const velocity = pointOr(x, y);
    setVelocity(this[RECORD], velocity.x, velocity.y);
  },
  setRotation(rotation: unknown) {
    point(this[RECORD], numberOr(rotation, 0));
  },
  rotateTo(angle: unknown, angularVelocity: unknown) {
    const entity = this[RECORD];
    const [to, velocity] = [numberOr(angle, entity.rotation), speedOf(angularVelocity)];
    const isThere = wrapAngle(to - entity.rotation + NEGLIGIBLE) < 2 * NEGLIGIBLE;
    if (isThere || velocity === 0) setAngularVelocity(entity, 0);
    else new Spin(entity, velocity, to, false).launch();
    if (isThere) callSetRotation(entity, wrapAngle(to));
  },
  setAngularVelocity(velocity: unknown) {
    const perSecond = numberOr(velocity, 0);
    if (perSecond === 0) setAngularVelocity(this[RECORD], 0);
    else new Spin(this[RECORD], perSecond, null, false).launch();
  },
  setPath(given: unknown, setInitialValues?: unknown, speedMultiplier?: unknown) {
    const path = pathNamed(given);
    if (given && path === undefined) console.warn(`setPath: there is no path named "${given}" in the scene.`);
    const speed = Math.abs(numberOr(speedMultiplier, 1)) || 1;
    if (path === undefined) core.setPath.call(this, null);
    else new Walk(this[RECORD], path, speed, Boolean(setInitialValues)).launch();
  },
});
