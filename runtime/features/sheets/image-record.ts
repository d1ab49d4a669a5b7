import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { AnimatedRecord } from '../animation/animated-record.ts';
import type { Clip } from '../animation/clip.ts';
import { followSheets } from './follow-sheets.ts';
import type { SheetLibrary } from './library.ts';
import { bindSheet, sheetFault } from './sprite-sheet.ts';
import { Sheets } from './world-sheets.ts';

/** The record behind a Sprite, whose image and animations may come from a sheet. */
export class ImageRecord extends AnimatedRecord {
  /** The name of its sheet, or empty. */
  sheet = '';

  /** The sheets from which its frames were cut. A world's may have been replaced since. */
  cutFrom: SheetLibrary | null = null;

  override enterScene(engine: Engine): void {
    bindSheet(this, engine.part(Sheets).library);
    super.enterScene(engine);
  }

  framesChanged(clip: Clip): void {
    const sheets = this.entity?.engine?.part(Sheets).library;
    if (sheets !== undefined) followSheets(this, sheets, clip);
  }

  override prepare(engine: Engine): void {
    const fault = sheetFault(this, engine.part(Sheets).library);
    if (fault) throw new Error(fault.message);
    super.prepare(engine);
  }

  protected stillChanged(): void {
    const sheets = this.entity?.engine?.part(Sheets).library;
    if (sheets === undefined || this.still.image === '') return;
    const own = sheets.find(this.sheet);
    if (!(own && sheets.frame(own, this.still.image))) this.sheet = sheets.sheetFor(this.still)?.name ?? this.sheet;
    bindSheet(this, sheets);
  }
}

export function imageRecordsOf({ sprites }: Entity): ImageRecord[] {
  return sprites.filter((spriteRecord) => spriteRecord instanceof ImageRecord);
}
