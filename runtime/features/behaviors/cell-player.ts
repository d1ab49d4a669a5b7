import { portableMessageOf } from '../../../flows/error-text.ts';
import { TOLERANCE } from '../../kernel/clock.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import { EFFECTS } from '../../scene/define-behavior.ts';
import { PLAYS_CELLS } from '../../scene/define-ready.ts';
import type { Engine } from '../../scene/engine.ts';
import { cellSequence, checkCellClip, type TileClip } from '../animation/cell-clip.ts';
import type { CellSheet } from '../animation/cell-sheet.ts';
import { Sequencer } from '../animation/sequencer.ts';
import { imageSizeFor } from '../images/assets.ts';
import { regionSize } from '../images/image-region.ts';
import { ImageRecord } from '../sheets/image-record.ts';
import { Sprite } from '../sprites/sprite.ts';

/** How far one object's tile clips have played. */
export interface TileProgress {
  /** Ticks of its object's clock since it was last enabled. */
  ticks: number;
  /** Where its clock started; `null` while it is not enabled. */
  startMs: number | null;
  /** How many frames have been left behind. */
  count: number;
  /** The frame of the present clip that it shows, from 0. */
  frame: number;
  /** Whether as many frames have passed as the clip has, in any play mode. */
  finished: boolean;
}

export const AT_START: Readonly<TileProgress> = Object.freeze({
  ticks: 0,
  startMs: null,
  count: 0,
  frame: 0,
  finished: false,
});

/** A behaviour that shows tile clips on a sprite. Its progress is all in `state`; private fields are caches. */
export abstract class CellPlayer<State extends TileProgress = TileProgress> {
  /** The object that it animates. */
  declare readonly owner: SceneObject;
  /** Its settings and its progress. */
  abstract state: State;
  /** The settings that `#sequencer` was made for. A clip may be edited while it plays. */
  #made: TileClip = {};
  #sequencer: Sequencer | null = null;
  /** @internal The message of an error that lasts. It is no cache, so it is not private. */
  declare lastFault?: string;

  /** @internal */
  [PLAYS_CELLS](): void {}

  /** Picks a clip and plays it for some ticks. With `entering`, the object has just come into a scene. */
  protected abstract refresh(ticks: number, entering: boolean): void;

  /** @internal Shows a tile as soon as the object enters a scene. */
  [EFFECTS](player: CellPlayer): never[] {
    player.#tryRefresh(0, true);
    return [];
  }

  /** @internal Throws if a restored state has a setting that it cannot use. */
  checkState(): void {}

  /** Plays one step. The world calls it. */
  onUpdate(): void {
    const { clock } = this.owner[RECORD];
    this.#tryRefresh(clock.moved ? clock.scale : 0, false);
  }

  /** An error that lasts is reported once, not at every step. */
  #tryRefresh(ticks: number, entering: boolean): void {
    try {
      this.refresh(ticks, entering);
      if (this.lastFault !== undefined) delete this.lastFault;
    } catch (error) {
      if (!entering && portableMessageOf(error) === this.lastFault) return;
      this.lastFault = portableMessageOf(error);
      throw error;
    }
  }

  /** An object with no sprites gets one. */
  protected spriteAt(index: number, place: string): ImageRecord {
    const entity = this.owner[RECORD];
    if (entity.sprites.length === 0 && index === 0) this.owner.addSprite(new Sprite());
    const spriteRecord = entity.sprites[index];
    if (spriteRecord instanceof ImageRecord) return spriteRecord;
    throw new Error(`${place}: "${entity.label}" has no image sprite at index ${index}`);
  }

  protected advance(clip: TileClip, enabled: boolean, ticks: number, place: string): void {
    const { state } = this;
    const { frames = 1, frameMs = 1000, offsetMs = 0, resetIndex = 0 } = clip;
    const engine = this.owner[RECORD].engine as Engine;
    const sequencer = this.#sequencerFor(clip, place);
    let count = resetIndex;
    if (enabled) {
      state.startMs ??= offsetMs === 'random' ? engine.random() * frames * frameMs : offsetMs;
      state.ticks += ticks;
      count = Math.floor((state.startMs + (state.ticks * 1000) / engine.stepsPerSecond) / frameMs + TOLERANCE);
    } else {
      state.startMs = null;
      state.ticks = 0;
    }
    if (clip.playMode !== 'loop-random') state.frame = sequencer.frameAt(count);
    else if (count !== state.count && frames > 1) state.frame = Math.floor(engine.random() * frames);
    else state.frame %= frames;
    state.count = count;
    state.finished = count >= frames;
  }

  /** An Animation that is playing on the sprite comes first. */
  protected show(spriteRecord: ImageRecord, sheet: CellSheet, clip: TileClip, place: string): void {
    if (spriteRecord.clip?.playing) return;
    const size = imageSizeFor(spriteRecord.entity, sheet.image);
    let region = sheet.pending;
    if (size !== undefined) {
      const column = clip.origin?.x ?? 0;
      const row = clip.origin?.y ?? 0;
      const down = clip.direction === 'vertical' ? 1 : 0;
      const last = (clip.frames ?? 1) - 1;
      if (column + last * (1 - down) >= sheet.columns(size) || row + last * down >= sheet.rows(size)) {
        const tiles = `${sheet.columns(size)} by ${sheet.rows(size)} tiles`;
        throw new RangeError(
          `${place}: ${last + 1} frames from (${column}, ${row}) leave "${sheet.image}", which has ${tiles}`,
        );
      }
      const { frame } = this.state;
      region = sheet.region(column + frame * (1 - down), row + frame * down, size);
    }
    if (region === spriteRecord.still && spriteRecord.clip === null) return;
    // A sprite that took its size from the whole sheet was never given one.
    const hasSheetSize =
      spriteRecord.still.image === sheet.image &&
      spriteRecord.width === size?.width &&
      spriteRecord.height === size.height;
    const isUnsized = !spriteRecord.sized || (hasSheetSize && regionSize(spriteRecord.still, size).x === size.width);
    if (isUnsized) spriteRecord.setSize(sheet.tile.x, sheet.tile.y);
    if (spriteRecord.clip === null && spriteRecord.still.image === sheet.image) {
      // Only the tile differs, so there is nothing to look up, and nothing is allocated.
      spriteRecord.still = region;
      spriteRecord.frame = '';
      spriteRecord.changed();
    } else spriteRecord.showStill(region, false);
  }

  #sequencerFor(clip: TileClip, place: string): Sequencer {
    const { frames, playMode, frameMs, resetIndex } = clip;
    const made = this.#made;
    const isSame =
      frames === made.frames &&
      playMode === made.playMode &&
      frameMs === made.frameMs &&
      resetIndex === made.resetIndex;
    if (this.#sequencer === null || !isSame) {
      checkCellClip(clip, place);
      this.#made = { ...clip };
      this.#sequencer = new Sequencer(cellSequence(frames ?? 1, playMode ?? 'loop'));
    }
    return this.#sequencer;
  }
}
