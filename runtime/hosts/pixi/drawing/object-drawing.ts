import type { ImageRecord } from '../../../features/sheets/image-record.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import { clamp, mix } from '../../../kernel/math/geometry.ts';
import { Channel } from '../../../scene/action.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { MotionTable } from '../../../scene/motion-table.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import type { Crowd } from './crowd.ts';
import { Glide } from './glide.ts';
import { ImageView } from './image-view.ts';
import type { Ranked } from './ranked.ts';
import type { SpriteView, Studio } from './sprite-view.ts';
import { SystemView } from './system-view.ts';
import { TextView } from './text-view.ts';

/** Draws one object: its sprites, between where it was and where it is. */
export class ObjectDrawing extends Glide {
  readonly entity: Entity;
  /** Whether more than its place may have changed since it was painted. */
  stale = true;
  /** Whether an animation has moved on since it was painted. */
  hasNewFrames = false;
  /** Whether the painter has it in its list of work. */
  listed = false;
  /** The last frame in which it was painted as a mover. */
  movedIn = -1;
  readonly #studio: Studio;
  #id = -1;
  #records: readonly SpriteRecord[] | null = null;
  #sprites: SpriteView<SpriteRecord, Ranked>[] = [];
  /** The `plainNode` of its only sprite, and the angle that it was last placed at. Most movers need no more. */
  #node: Ranked | null = null;
  #nodeAngle = 0;
  /** Copied from that node and its view, so that a crowd moves and fades without a visit to either. */
  #crowd: Crowd | null = null;
  #slot = 0;
  #effectAlpha = 1;

  constructor(entity: Entity, studio: Studio) {
    super();
    this.entity = entity;
    this.#studio = studio;
  }

  /** Notes how the object stands at a step. */
  notice(step: number, stepsPerSecond: number): void {
    const { entity } = this;
    // An object gets a new id each time it is added, and has then come from nowhere.
    if (entity.id !== this.#id) {
      this.#id = entity.id;
      this.destroy();
      this.reset(step, entity.x, entity.y, entity.rotation);
    } else {
      this.record(step, entity.x, entity.y, entity.rotation);
      this.detectJump(stepsPerSecond, entity.move);
    }
    if (entity.sprites !== this.#records) this.#matchSprites();
    const sprites = this.#sprites;
    for (let i = 0; i < sprites.length; i++) sprites[i].notice(entity.clock);
    this.stale = true;
  }

  /** Notes what a row of a motion table has done to it. Its object is seldom visited: any other change has been noticed. */
  noticeRow(step: number, stepsPerSecond: number, values: Float64Array, table: MotionTable, row: number): void {
    const at = table.indexOf(row);
    const channels = table.channelsOf(row);
    this.record(step, values[at], values[at + 1], (channels & Channel.rotation) !== 0 ? this.entity.rotation : this.z);
    if (this.cameFar(stepsPerSecond)) this.detectJump(stepsPerSecond, this.entity.move);
    if ((channels & Channel.opacity) === 0) return;
    const opacityAt = table.opacityIndexOf(row);
    if (this.#crowd?.isOpen && opacityAt >= 0 && !this.stale) {
      this.#crowd.fade(this.#slot, clamp(values[opacityAt], 0, 1) * this.#effectAlpha);
    } else for (let i = 0; i < this.#sprites.length; i++) this.#sprites[i].showOpacity();
  }

  /** Returns whether it must be painted at the next frame too. */
  paint(step: number, fraction: number): boolean {
    const sprites = this.#sprites;
    if (this.hasNewFrames) {
      this.hasNewFrames = false;
      for (let i = 0; i < sprites.length && !this.stale; i++) this.stale = !sprites[i].showFrame();
    }
    if (this.stale) {
      this.stale = false;
      this.#node = null;
      for (let i = 0; i < sprites.length; i++) if (sprites[i].refresh(this.entity)) this.stale = true;
    }
    const moving = this.movesIn(step);
    const part = moving ? fraction : 1;
    const x = mix(this.fromX, this.x, part);
    const y = mix(this.fromY, this.y, part);
    const rotation = this.angleAt(part);
    if (this.#node === null || rotation !== this.#nodeAngle) {
      for (let i = 0; i < sprites.length; i++) sprites[i].place(x, y, rotation, fraction);
      this.#node = sprites.length === 1 ? sprites[0].plainNode : null;
      this.#nodeAngle = rotation;
      this.#crowd = null;
    } else if (this.#crowd?.isOpen || this.#findCrowd(this.#node)) (this.#crowd as Crowd).move(this.#slot, x, y);
    else this.#node.position.set(x, y);
    return moving || this.stale;
  }

  destroy(): void {
    for (const sprite of this.#sprites) sprite.destroy();
    this.#sprites = [];
    this.#node = null;
    this.#crowd = null;
    this.#records = null;
  }

  #findCrowd(node: Ranked): boolean {
    this.#crowd = node.crowd;
    if (node.crowd === null) return false;
    this.#slot = node.slot;
    this.#effectAlpha = this.#sprites[0].effectAlpha;
    return true;
  }

  #matchSprites(): void {
    const spare = new Map(this.#sprites.map((view) => [view.spriteRecord, view]));
    this.#records = this.entity.sprites;
    this.#sprites = this.#records.map((spriteRecord) => {
      const kept = spare.get(spriteRecord);
      spare.delete(spriteRecord);
      if (kept !== undefined) return kept;
      if (spriteRecord.custom?.data) return new SystemView(spriteRecord, spriteRecord.custom.type, this.#studio);
      return spriteRecord instanceof TextRecord
        ? new TextView(spriteRecord, this.#studio)
        : new ImageView(spriteRecord as ImageRecord, this.#studio);
    });
    for (const view of spare.values()) view.destroy();
  }
}
