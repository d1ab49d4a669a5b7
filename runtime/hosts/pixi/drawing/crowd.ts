import type { BLEND_MODES, TextureSource } from 'pixi.js';
import { CrowdMesh } from './crowd-mesh.ts';
import { type Ranked, RankedSprite } from './ranked.ts';

/** Spare places for newcomers, as a share of its first members. */
const ROOM = 0.5;
const ALPHA = 0xff << 24;

/**
 * Draws the sprites of a layer as one mesh, which spares pixi its work for each one that moves. They are out of pixi's
 * tree meanwhile, and still say how each looks; but positions and opacities are kept here alone.
 */
export class Crowd {
  readonly mesh: CrowdMesh;
  /** By slot, back first. One that has gone leaves `null`. */
  readonly members: (RankedSprite | null)[] = [];
  size = 0;
  /** False once it has disbanded. */
  isOpen = true;
  readonly #source: TextureSource;
  readonly #blendMode: BLEND_MODES;
  #isAlike = true;

  /** A crowd with room for these nodes, if all are sprites that show one texture in one way. */
  static for(nodes: readonly Ranked[]): Crowd | null {
    const model = nodes.find((node) => node.visible);
    if (!(model instanceof RankedSprite)) return null;
    const { blendMode, texture } = model;
    const fits = (node: Ranked) => node instanceof RankedSprite && looksLike(node, texture.source, blendMode);
    return nodes.every(fits) ? new Crowd(Math.ceil(nodes.length * (1 + ROOM)), texture.source, blendMode) : null;
  }

  private constructor(capacity: number, source: TextureSource, blendMode: BLEND_MODES) {
    this.mesh = new CrowdMesh(capacity, source, blendMode);
    this.#source = source;
    this.#blendMode = blendMode;
  }

  /** False once it cannot draw one of its members. */
  get holds(): boolean {
    return this.#isAlike && !this.#source.destroyed;
  }

  add(sprite: RankedSprite): void {
    sprite.crowd = this;
    sprite.slot = this.members.push(sprite) - 1;
    this.size += 1;
    this.show(sprite);
    this.fade(sprite.slot, sprite.alpha);
  }

  remove(sprite: RankedSprite): void {
    const { places, colors } = this.mesh;
    sprite.position.set(places.values[sprite.slot * 8], places.values[sprite.slot * 8 + 1]);
    // The middle of its 256th, since pixi rounds down.
    sprite.alpha = Math.min(((colors.values[sprite.slot * 4] >>> 24) + 0.5) / 255, 1);
    sprite.crowd = null;
    this.members[sprite.slot] = null;
    this.size -= 1;
    this.#hide(sprite.slot);
  }

  /** Frees the mesh, and returns the sprites, each where it stands. */
  disband(): RankedSprite[] {
    const sprites = this.members.filter((sprite) => sprite !== null);
    for (const sprite of sprites) this.remove(sprite);
    this.mesh.node.destroy();
    this.isOpen = false;
    return sprites;
  }

  /** Copies all of a member but its opacity. */
  show(sprite: RankedSprite): void {
    this.move(sprite.slot, sprite.x, sprite.y);
    this.showTexture(sprite);
    const tint = Number(sprite.tint);
    this.#color(sprite.slot, ALPHA, ((tint & 0xff) << 16) | (tint & 0xff00) | (tint >> 16));
  }

  move(slot: number, x: number, y: number): void {
    const { places } = this.mesh;
    const { values } = places;
    const at = slot * 8;
    values[at] = values[at + 2] = values[at + 4] = values[at + 6] = x;
    values[at + 1] = values[at + 3] = values[at + 5] = values[at + 7] = y;
    places.changed = true;
  }

  fade(slot: number, alpha: number): void {
    this.#color(slot, ~ALPHA, (alpha * 255) << 24);
  }

  /** Copies a member's texture, with the size and angle at which it is shown. */
  showTexture(sprite: RankedSprite): void {
    this.#isAlike &&= looksLike(sprite, this.#source, this.#blendMode);
    if (!sprite.visible) {
      this.#hide(sprite.slot);
      return;
    }
    const { texture, anchor, scale, rotation } = sprite;
    const { orig, trim, uvs } = texture;
    const left = ((trim?.x ?? 0) - anchor.x * orig.width) * scale.x;
    const top = ((trim?.y ?? 0) - anchor.y * orig.height) * scale.y;
    const right = left + (trim ?? orig).width * scale.x;
    const bottom = top + (trim ?? orig).height * scale.y;
    const cos = Math.cos(rotation);
    const sin = Math.sin(rotation);
    const { corners } = this.mesh;
    const { values } = corners;
    const first = sprite.slot * 16;
    for (let corner = 0, at = first; corner < 4; corner++, at += 4) {
      const x = corner === 0 || corner === 3 ? left : right;
      const y = corner < 2 ? top : bottom;
      values[at] = x * cos - y * sin;
      values[at + 1] = x * sin + y * cos;
    }
    values[first + 2] = uvs.x0;
    values[first + 3] = uvs.y0;
    values[first + 6] = uvs.x1;
    values[first + 7] = uvs.y1;
    values[first + 10] = uvs.x2;
    values[first + 11] = uvs.y2;
    values[first + 14] = uvs.x3;
    values[first + 15] = uvs.y3;
    corners.changed = true;
  }

  #color(slot: number, keptBits: number, newBits: number): void {
    const { colors } = this.mesh;
    const { values } = colors;
    const at = slot * 4;
    values[at] = values[at + 1] = values[at + 2] = values[at + 3] = (values[at] & keptBits) | newBits;
    colors.changed = true;
  }

  #hide(slot: number): void {
    this.mesh.corners.values.fill(0, slot * 16, (slot + 1) * 16);
    this.mesh.corners.changed = true;
  }
}

/** Text never does: it is drawn on whole pixels, and destroys its own texture. */
function looksLike(sprite: RankedSprite, source: TextureSource, blendMode: BLEND_MODES): boolean {
  return !sprite.visible || (!sprite.roundPixels && sprite.texture.source === source && sprite.blendMode === blendMode);
}
