import { Sprite as PixiSprite } from 'pixi.js';
import { View } from '../../../features/camera/view.ts';
import type { Pen, PenOptions, SpriteKind } from '../../../features/game-systems/definition.ts';
import { type SystemRun, SystemRuns } from '../../../features/game-systems/system-run.ts';
import { type ImageRegion, partOf, WHOLE_IMAGE } from '../../../features/images/image-region.ts';
import type { SheetLibrary } from '../../../features/sheets/library.ts';
import { Sheets } from '../../../features/sheets/world-sheets.ts';
import type { Sprite } from '../../../features/sprites/sprite.ts';
import { messageOf } from '../../../kernel/errors.ts';
import { type Box, clamp } from '../../../kernel/math/geometry.ts';
import { text } from '../../../kernel/require.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { colorOf } from '../options.ts';
import { celOf } from './image-view.ts';
import type { Layer } from './layer.ts';
import { RankedGroup } from './ranked.ts';
import { SpriteView, type Studio } from './sprite-view.ts';

/** A `draw` may make up new areas and colours at every frame, so what is remembered of them has a limit. */
const MOST_REMEMBERED = 4096;
const NO_OPTIONS: PenOptions = Object.freeze({});

/** The kinds whose `draw` has thrown on each stage, so that neither each frame nor a crowd repeats the error. */
const reported = new WeakMap<Studio, Set<SpriteKind>>();

/** Draws a system's kind of sprite: its `draw` fills a group from a pool of pixi sprites. */
export class SystemView extends SpriteView<SpriteRecord, RankedGroup> {
  readonly #run: SystemRun;
  readonly #kind: SpriteKind;
  readonly #pen: Pen & { fraction: number };
  readonly #regions = new Map<string, ImageRegion>();
  readonly #colors = new Map<string, number>();
  #sheets: SheetLibrary | undefined;
  #layer!: Layer;
  /** How many of the group's children this frame has used. */
  #used = 0;

  constructor(spriteRecord: SpriteRecord, type: string, studio: Studio) {
    super(spriteRecord, studio, new RankedGroup());
    const runs = [...studio.host.engine.part(SystemRuns).byName.values()];
    this.#run = runs.find((run) => run.spriteKind(type)) as SystemRun;
    this.#kind = this.#run.spriteKind(type) as SpriteKind;
    const visibleBox = () => this.#visibleBox();
    this.#pen = {
      sprite: spriteRecord.sprite as Sprite,
      fraction: 1,
      get visible() {
        return visibleBox();
      },
      image: (name, x, y, options = NO_OPTIONS) => this.#image(name, x, y, options),
    };
  }

  protected dress(layer: Layer): boolean {
    this.#layer = layer;
    return true;
  }

  /** What `draw` reads may change at any step, and nothing tells of it. */
  override refresh(entity: Entity): boolean {
    return super.refresh(entity) || this.node.visible;
  }

  override place(x: number, y: number, rotation: number, fraction: number): void {
    super.place(x, y, rotation, fraction);
    const { node } = this;
    if (!node.visible) return;
    if (this.#kind.inWorld) {
      node.position.set(0);
      node.scale.set(1);
      node.rotation = 0;
    }
    const { library } = this.studio.host.engine.part(Sheets);
    if (library !== this.#sheets || this.#regions.size > MOST_REMEMBERED) this.#regions.clear();
    if (this.#colors.size > MOST_REMEMBERED) this.#colors.clear();
    this.#sheets = library;
    this.#used = 0;
    this.#pen.fraction = fraction;
    try {
      this.#kind.draw(this.#pen, this.spriteRecord.custom?.data as never, this.#run);
    } catch (error) {
      this.#report(error);
    }
    for (let i = this.#used; i < node.children.length; i++) node.children[i].visible = false;
  }

  #image(name: string, x: number, y: number, { width, height, rotation, opacity = 1, tint, area }: PenOptions): void {
    const cel = celOf(this.studio, this.#regionOf(name, area), this.#layer.settings.smoothing);
    if (cel === undefined) return;
    const color = tint ? this.#colorOf(tint) : 0xffffff;
    const mark = this.node.children[this.#used++] ?? this.node.addChild(new PixiSprite());
    mark.visible = true;
    mark.texture = cel.texture;
    mark.anchor.set(0.5);
    mark.position.set(x, y);
    mark.scale.set((width ?? Math.abs(cel.width)) / cel.width, (height ?? Math.abs(cel.height)) / cel.height);
    mark.rotation = rotation ?? 0;
    mark.alpha = clamp(opacity, 0, 1);
    mark.tint = color;
  }

  #regionOf(name: string, part: Box | undefined): ImageRegion {
    const key = part ? `${name}\0${part.minX} ${part.minY} ${part.maxX} ${part.maxY}` : name;
    let region = this.#regions.get(key);
    if (region !== undefined) return region;
    const sheets = this.#sheets as SheetLibrary;
    region = sheets.frame(sheets.withFrame(name), name) ?? { image: text(name, 'pen.image: name'), area: WHOLE_IMAGE };
    if (part) region = partOf(region, part);
    this.#regions.set(key, region);
    return region;
  }

  #colorOf(tint: string): number {
    if (!this.#colors.has(tint)) this.#colors.set(tint, colorOf(tint, 'pen.image: tint').toNumber());
    return this.#colors.get(tint) as number;
  }

  /** From the layer as it is drawn, since the camera glides between steps. */
  #visibleBox(): Box {
    const { width, height } = this.studio.host.engine.part(View);
    const { position, scale } = this.#layer.container;
    const [x, y] = [-position.x / scale.x, -position.y / scale.y];
    const [across, down] = [Math.abs(width / 2 / scale.x), Math.abs(height / 2 / scale.y)];
    return { minX: x - across, minY: y - down, maxX: x + across, maxY: y + down };
  }

  #report(cause: unknown): void {
    const kinds = reported.get(this.studio) ?? new Set();
    if (kinds.has(this.#kind)) return;
    reported.set(this.studio, kinds.add(this.#kind));
    const { entity, custom } = this.spriteRecord;
    const message = `object "${entity?.label}": ${custom?.type}.draw: ${messageOf(cause)}`;
    this.studio.host.reportLater(new Error(message, { cause }));
  }
}
