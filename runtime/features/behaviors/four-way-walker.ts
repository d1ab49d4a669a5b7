import { RECORD } from '../../kernel/internals.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { oneOf, point, refuse, text, wholeNumber } from '../../kernel/require.ts';
import { STATE_SETTINGS } from '../../scene/behavior-settings.ts';
import type { Entity } from '../../scene/entity.ts';
import { checkCellClip, type PlayMode, type TileClip } from '../animation/cell-clip.ts';
import { CellSheet } from '../animation/cell-sheet.ts';
import { cellLength, checkedGaps, type GridGaps } from '../animation/grid.ts';
import { imageSizeFor } from '../images/assets.ts';
import type { ImageRecord } from '../sheets/image-record.ts';
import { AT_START, CellPlayer, type TileProgress } from './cell-player.ts';

const NAME = 'FourWayWalker';
const FACINGS = ['down', 'left', 'right', 'up'] as const;
/** Less movement than this in a step is rounding error. */
const LEAST_MOVE = 1e-6;

/** A way that a walker can face. */
export type Facing = (typeof FACINGS)[number];

/** A walker's settings, and what it is doing. */
export interface FourWayWalkerState extends TileProgress, GridGaps {
  /** Empty takes the sprite's image. */
  image: string;
  /** In pixels. With `null`, the image is one character: `frames` across and four rows down. */
  tileSize: number | Point | null;
  /** The column and row of the character's top left tile. */
  origin: Point;
  /** The way that each of its rows faces, from the top. */
  rows: readonly Facing[];
  /** How many frames a row has. Default 3. */
  frames: number;
  /** How long each frame shows, in milliseconds. Default 200. */
  frameMs: number;
  /** The order of the frames. Default `loop-ping-pong`. */
  playMode: PlayMode;
  /** The frame on which it stands. */
  resetIndex: number;
  /** The index of the sprite that shows it. */
  sprite: number;
  /** Set it to turn a walker that stands. */
  facing: Facing;
  /** Whether it moved in the last step. */
  moving: boolean;
  /** Where it was at the last step. */
  x: number;
  /** Likewise, down the screen. */
  y: number;
}

function defaults(): FourWayWalkerState {
  const sheet = { image: '', tileSize: null, origin: { x: 0, y: 0 }, rows: [...FACINGS], sprite: 0 };
  const clip = { frames: 3, frameMs: 200, playMode: 'loop-ping-pong', resetIndex: 1 } as const;
  return { ...AT_START, ...sheet, ...clip, facing: 'down', moving: false, x: 0, y: 0 };
}

/** Takes objects, not numbers, since a fraction that is passed to a function is an allocation. */
function follow(state: FourWayWalkerState, entity: Entity, timePassed: boolean): void {
  const { x, y } = entity;
  const dx = x - state.x;
  const dy = y - state.y;
  state.x = x;
  state.y = y;
  if (!timePassed) return;
  state.moving = Math.abs(dx) + Math.abs(dy) > LEAST_MOVE;
  if (!state.moving) return;
  const across = dx < 0 ? 'left' : 'right';
  const along = dy < 0 ? 'up' : 'down';
  const lead = Math.abs(dx) - Math.abs(dy);
  // On an exact diagonal it keeps its facing if that fits, so that it does not flicker.
  state.facing = lead < -LEAST_MOVE || (lead <= LEAST_MOVE && state.facing === along) ? along : across;
}

/** Faces the way that its object travels, whatever moves it, and walks only while it does. Every world knows it. */
export class FourWayWalker extends CellPlayer<FourWayWalkerState> {
  /** Its settings, and what it is doing. */
  state = defaults();
  readonly #clip = { origin: { x: 0, y: 0 } } as TileClip & { origin: Point };
  #sheet: CellSheet | null = null;
  /** The settings that `#sheet` was cut by. */
  #cutBy: Partial<FourWayWalkerState> = {};

  /** A minifier may rename the class. */
  static override get name(): string {
    return NAME;
  }

  /** @internal */
  get [STATE_SETTINGS](): string[] {
    return 'image tileSize margin spacing origin rows frames frameMs playMode resetIndex sprite facing'.split(' ');
  }

  protected refresh(ticks: number, entering: boolean): void {
    const { state } = this;
    follow(state, this.owner[RECORD], ticks > 0);
    if (entering || this.#sheet === null || !state.rows.includes(state.facing)) this.#check();

    const clip = this.#clip;
    clip.origin.x = state.origin.x;
    clip.origin.y = state.origin.y + state.rows.indexOf(state.facing);
    clip.frames = state.frames;
    clip.frameMs = state.frameMs;
    clip.playMode = state.playMode;
    clip.resetIndex = state.resetIndex;
    this.advance(clip, state.moving, ticks, NAME);
    const spriteRecord = this.spriteAt(state.sprite, NAME);
    const sheet = this.#sheetFor(spriteRecord);
    if (sheet !== null) this.show(spriteRecord, sheet, clip, NAME);
  }

  /** @internal */
  override checkState(): void {
    const { frames, frameMs, playMode, resetIndex, sprite, tileSize } = this.state;
    this.#check();
    checkCellClip({ frames, frameMs, playMode, resetIndex }, NAME);
    wholeNumber(0, sprite, `${NAME}: sprite`);
    new CellSheet(NAME, tileSize ?? 1, this.state, NAME);
  }

  #check(): void {
    const { image, rows, facing, origin } = this.state;
    // The gaps have no place among the defaults, so that a walker without them keeps its checksums.
    const known = [...Object.keys(defaults()), 'margin', 'spacing'];
    for (const key of Object.keys(this.state)) oneOf(known, key, `${NAME}: a field of state`);
    text(image, `${NAME}: image`);
    oneOf(FACINGS, facing, `${NAME}: facing`);
    checkCellClip({ origin: point(origin, `${NAME}: origin`) }, NAME);
    if (!Array.isArray(rows) || !FACINGS.every((way) => rows.includes(way))) {
      refuse(`${NAME}: rows`, `a list of ${FACINGS.join(', ')} in any order`, rows);
    }
  }

  /** `null` while the tile size waits for the size of the image. */
  #sheetFor(spriteRecord: ImageRecord): CellSheet | null {
    const { tileSize, margin, spacing, frames, rows } = this.state;
    const image = this.state.image || spriteRecord.still.image;
    const cut = this.#cutBy;
    const isSameCut = cut.tileSize === tileSize && cut.margin === margin && cut.spacing === spacing;
    if (this.#sheet?.image === image && isSameCut) return this.#sheet;
    if (image === '') throw new Error(`${NAME}: give its sprite an image, or set state.image`);
    const size = imageSizeFor(spriteRecord.entity, image);
    const gaps = checkedGaps(this.state, NAME);
    const tile =
      tileSize ??
      (size && {
        x: Math.floor(cellLength(gaps, 'x', size.width, frames)),
        y: Math.floor(cellLength(gaps, 'y', size.height, rows.length)),
      });
    if (tile === undefined) {
      // Naming the image on the sprite makes a host load it.
      if (spriteRecord.still.image !== image) spriteRecord.showStill({ image, area: spriteRecord.still.area }, false);
      return null;
    }
    this.#sheet = new CellSheet(image, tile, gaps, NAME);
    this.#cutBy = { tileSize, margin, spacing };
    return this.#sheet;
  }
}
