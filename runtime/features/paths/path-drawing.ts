import { atan2 } from '../../../flows/math/portable.ts';
import { RECORD } from '../../kernel/internals.ts';
import { lengthOf, mix, type Point } from '../../kernel/math/geometry.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import { newEntity } from '../../scene/object-class.ts';
import { Sprite } from '../sprites/sprite.ts';
import type { PathRecord } from './path-record.ts';

const LINE = { image: 'procedural_square', tint: '#4aa3ff', width: 2 };
const DOT = { image: 'procedural_circle', tint: '#ffd24a', firstTint: '#4ade80', side: 10 };

/** What `debugDraw` shows: a dot on each node that has a position, and a line along each segment that moves. */
export class PathDrawing {
  static readonly rewinds = true;
  readonly object: SceneObject;
  layer = 1;
  /** What the sprites were made from. */
  drawn = '';
  readonly #path: PathRecord;

  constructor(path: PathRecord, object = newEntity().object) {
    this.object = object;
    this.#path = path;
    // Nothing announces a change made through `getNodeRef`. Not enumerable, so that no clone or data form has it.
    Object.defineProperty(this.object, 'onUpdate', { value: () => this.refresh() });
  }

  /** Puts the object in the path's scene, if there is one. */
  show(): void {
    this.refresh();
    if (!this.object.isInScene()) this.#path.engine?.scene.add(this.object[RECORD], undefined);
  }

  hide(): void {
    this.object[RECORD].engine?.scene.remove(this.object[RECORD]);
  }

  refresh(): void {
    const points = this.#path.nodes.map((node) => node.position);
    const wanted = JSON.stringify([this.layer, points]);
    if (wanted === this.drawn) return;
    this.drawn = wanted;
    this.object.removeAllSprites();
    for (const [index, from] of points.entries()) {
      const to = points[index + 1];
      if (from && to) this.#addLine(from, to, index);
    }
    for (const [index, at] of points.entries()) if (at) this.#addDot(at, index);
  }

  #addLine(from: Point, to: Point, index: number): void {
    const [x, y] = [to.x - from.x, to.y - from.y];
    if (x === 0 && y === 0) return;
    const size = { x: lengthOf(x, y), y: LINE.width };
    const sprite = new Sprite({ name: `segment${index}`, image: LINE.image, tint: LINE.tint, layer: this.layer, size });
    this.object.addSprite(sprite, { x: mix(from.x, to.x, 0.5), y: mix(from.y, to.y, 0.5), angle: atan2(y, x) });
  }

  #addDot({ x, y }: Point, index: number): void {
    const tint = index === 0 ? DOT.firstTint : DOT.tint;
    const size = { x: DOT.side, y: DOT.side };
    const sprite = new Sprite({ name: `node${index}`, image: DOT.image, tint, layer: this.layer, size });
    this.object.addSprite(sprite, { x, y });
  }
}
