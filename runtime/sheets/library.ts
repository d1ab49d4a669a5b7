import type { ImageRegion } from '../sprites/image-region.ts';
import { baseName, tidyPath } from './file-names.ts';
import type { Sheet } from './sheet.ts';

/** The sheets that a world knows. It is never edited, so a scene can be checked against one before it is loaded. */
export class SheetLibrary {
  /** A later one replaces an earlier one of its name. */
  readonly all: readonly Sheet[];
  readonly #byAlias = new Map<string, Sheet>();
  readonly #frames = new Map<Sheet, Map<string, ImageRegion>>();

  constructor(sheets: readonly Sheet[] = []) {
    this.all = [...new Map(sheets.map((sheet) => [sheet.name, sheet])).values()];
    const aliases: ((sheet: Sheet) => string)[] = [
      ({ name }) => name,
      ({ file }) => file,
      ({ image }) => image,
      ({ file }) => file.replace(/\.\w+$/, ''),
      ({ file }) => baseName(file),
    ];
    for (const aliasOf of aliases) {
      for (const sheet of this.all) if (!this.#byAlias.has(aliasOf(sheet))) this.#byAlias.set(aliasOf(sheet), sheet);
    }
    for (const sheet of this.all) {
      this.#frames.set(sheet, new Map(sheet.frames.map(({ name, region }) => [name, region] as const).reverse()));
    }
  }

  with(sheets: readonly Sheet[]): SheetLibrary {
    return sheets.length === 0 ? this : new SheetLibrary([...this.all, ...sheets]);
  }

  /** By its name, its file or its image. */
  find(alias: string): Sheet | undefined {
    if (alias === '' || this.all.length === 0) return undefined;
    return this.#byAlias.get(alias) ?? (/^\.|\\/.test(alias) ? this.#byAlias.get(tidyPath(alias)) : undefined);
  }

  frame(sheet: Sheet, name: string): ImageRegion | undefined {
    return this.#frames.get(sheet)?.get(name);
  }

  /** The first that has a frame of that name. */
  withFrame(name: string): Sheet | undefined {
    return this.all.find((sheet) => this.frame(sheet, name));
  }

  withAnimation(name: string): Sheet[] {
    return this.all.filter(({ animations }) => Object.hasOwn(animations, name));
  }

  /** The sheet that a sprite's data leads to. */
  sheetFor({ sheet, frame, image }: { sheet?: unknown; frame?: unknown; image?: unknown }): Sheet | undefined {
    if (sheet) return this.find(String(sheet));
    const byImage = image ? (this.find(String(image)) ?? this.withFrame(String(image))) : undefined;
    return byImage ?? (frame ? this.withFrame(String(frame)) : undefined);
  }
}
