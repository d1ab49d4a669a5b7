import type { Engine } from '../../scene/engine.ts';
import { Assets } from '../images/assets.ts';
import { SheetLibrary } from './library.ts';
import { pagesOf } from './multipack.ts';
import type { Sheet } from './sheet.ts';

/** The sheets of a world. */
export class Sheets {
  library = new SheetLibrary();
  readonly #assets: Assets;

  constructor(engine: Engine) {
    this.#assets = engine.part(Assets);
  }

  /** A sheet also tells the sizes of its images, unless they are known from more than the sheet that it replaces. */
  add(sheets: readonly Sheet[], lead = false): void {
    const before = this.library;
    this.library = before.with(sheets, lead);
    for (const { image, size } of sheets.flatMap(pagesOf)) {
      const [known, told] = [this.#assets.images.get(image), before.sizeOf(image)];
      const isTold = known?.data === undefined && known?.width === told?.width && known?.height === told?.height;
      if (known === undefined || isTold) this.#assets.register(image, size);
    }
  }
}
