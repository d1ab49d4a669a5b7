import { cos, sin } from '../../flows/math/portable.ts';
import { POSITION_STREAM } from '../kernel/streams.ts';
import { Channel } from './action.ts';
import type { Entity } from './entity.ts';
import { setTemplate } from './life-cycle.ts';

const NONE: readonly never[] = Object.freeze([]);
const DEEPEST = 64;

/** Its numbers, which a save holds. */
export const FAMILY_KEYS = [
  ...(['name', 'hidden', 'offsetX', 'offsetY', 'offsetAngle'] as const),
  ...(['leftX', 'leftY', 'leftAngle', 'baseX', 'baseY', 'baseAngle'] as const),
];

/** An object's place among parents and children. Positions stay in world units: a parent carries its children along. */
export class Family {
  static readonly rewinds = true;
  readonly entity: Entity;
  parent: Family | null = null;
  /** Replaced, never edited. */
  children: readonly Family[] = NONE;
  /** For a clone: the name of its original. */
  name = '';
  /** What `setVisible` said, for an object with no sprites. */
  hidden = false;
  /** Where it is on its parent's axes. */
  offsetX = 0;
  offsetY = 0;
  offsetAngle = 0;
  /** Where its parent last left it. If it is anywhere else, it has moved by itself. */
  leftX = 0;
  leftY = 0;
  leftAngle = 0;
  /** Where it was when it last carried its children, and whether they showed. */
  baseX = 0;
  baseY = 0;
  baseAngle = 0;
  showed = true;

  constructor(entity: Entity) {
    this.entity = entity;
  }

  /** Whether its children show. */
  get shows(): boolean {
    const { sprites } = this.entity;
    let isVisible = sprites.length === 0 && !this.hidden;
    for (let i = 0; i < sprites.length; i++) isVisible ||= sprites[i].visible;
    return isVisible && (this.parent?.shows ?? true);
  }

  /** With `isRelative`, its present position and rotation are taken to be on the parent's axes. */
  setParent(parent: Family | null, isRelative = false): void {
    const { entity } = this;
    let depth = this.#height();
    for (let above = parent; above !== null; above = above.parent) {
      if (above === this) throw new Error(`"${entity.label}" cannot be its own parent, or a child of its children`);
      if (++depth > DEEPEST) throw new RangeError(`"${entity.label}": children nest more than ${DEEPEST} deep`);
    }
    if (this.parent !== null) this.parent.children = this.parent.children.filter((child) => child !== this);
    this.parent = parent;
    entity.touch();
    if (parent !== null) {
      parent.carry();
      parent.children = [...parent.children, this];
      if (isRelative) Object.assign(this, { offsetX: entity.x, offsetY: entity.y, offsetAngle: entity.rotation });
      else this.#measure(parent.baseX, parent.baseY, parent.baseAngle, true, true);
      this.#noteLeft();
      if (isRelative) this.#follow(0, true);
      if (parent.entity.template) setTemplate(entity, true);
    }
    this.carry();
  }

  /** Brings its children, and theirs, to where it now is. */
  carry(): void {
    const { entity, children } = this;
    const { x, y, rotation } = entity;
    const hasMoved = x !== this.baseX || y !== this.baseY || rotation !== this.baseAngle;
    const shows = children.length > 0 && this.shows;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (hasMoved) child.#keepUp(this);
      if (shows !== this.showed) child.entity.touch();
      child.carry();
    }
    this.baseX = x;
    this.baseY = y;
    this.baseAngle = rotation;
    this.showed = shows;
  }

  /** Where it is now on its parent's axes. */
  offset(): { x: number; y: number; angle: number } {
    const { offsetX, offsetY, offsetAngle, entity } = this;
    const parent = (this.parent as Family).entity;
    const hasMoved = entity.x !== this.leftX || entity.y !== this.leftY;
    const [c, s, x, y] = [cos(parent.rotation), sin(parent.rotation), entity.x - parent.x, entity.y - parent.y];
    return {
      x: hasMoved ? x * c + y * s : offsetX,
      y: hasMoved ? y * c - x * s : offsetY,
      angle: entity.rotation === this.leftAngle ? offsetAngle : entity.rotation - parent.rotation,
    };
  }

  #height(): number {
    return this.children.reduce((most, child) => Math.max(most, child.#height() + 1), 0);
  }

  /** An action that aims for a place or an angle keeps it to itself. A steady velocity or spin adds to the parent's. */
  #keepUp(parent: Family): void {
    const { entity } = this;
    let ownAxes = 0;
    let ownsAngle = false;
    for (let action = entity.newest; action !== null; action = action.older) {
      if (action.phase === 'parked' || action.isSteady) continue;
      if ((action.channels & Channel.position) !== 0) ownAxes |= action.axes;
      ownsAngle ||= (action.channels & Channel.rotation) !== 0;
    }
    const hasMoved = entity.x !== this.leftX || entity.y !== this.leftY;
    this.#measure(parent.baseX, parent.baseY, parent.baseAngle, hasMoved, entity.rotation !== this.leftAngle);
    this.#follow(ownAxes, !ownsAngle);
    this.#measure(parent.entity.x, parent.entity.y, parent.entity.rotation, ownAxes !== 0, ownsAngle);
  }

  #measure(x: number, y: number, angle: number, place: boolean, turn: boolean): void {
    const { entity } = this;
    if (turn) this.offsetAngle = entity.rotation - angle;
    if (!place) return;
    const c = cos(angle);
    const s = sin(angle);
    this.offsetX = (entity.x - x) * c + (entity.y - y) * s;
    this.offsetY = (entity.y - y) * c - (entity.x - x) * s;
  }

  #follow(ownAxes: number, turn: boolean): void {
    const { entity, offsetX, offsetY } = this;
    const { x, y, rotation } = (this.parent as Family).entity;
    if (turn && entity.rotation !== rotation + this.offsetAngle) {
      entity.rotation = rotation + this.offsetAngle;
      entity.actionOn(Channel.rotation)?.displaced();
      entity.touch();
    }
    if (ownAxes !== 3) {
      const c = cos(rotation);
      const s = sin(rotation);
      entity.placeQuietly(
        ownAxes & 1 ? entity.x : x + offsetX * c - offsetY * s,
        ownAxes & 2 ? entity.y : y + offsetX * s + offsetY * c,
      );
      // The motion phase tells `position$` itself.
      if (entity.streams?.has(POSITION_STREAM) && !entity.engine?.positionWatch.isOpen) entity.tellPosition();
    }
    this.#noteLeft();
  }

  #noteLeft(): void {
    this.leftX = this.entity.x;
    this.leftY = this.entity.y;
    this.leftAngle = this.entity.rotation;
  }
}

export function familyOf(entity: Entity): Family {
  entity.extras.family ??= new Family(entity);
  return entity.extras.family;
}

export const childrenOf = (entity: Entity): Entity[] => entity.rare?.family?.children.map((each) => each.entity) ?? [];
