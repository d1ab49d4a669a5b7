import { frozen } from '../../kernel/state.ts';
import type { ImageInfo } from '../images/assets.ts';
import type { ImageRegion } from '../images/image-region.ts';
import { baseName, tidyPath } from './file-names.ts';
import { isFile, joinPacks, lists, pagesOf } from './multipack.ts';
import { type FrameName, lookOf, namesByLook } from './region-names.ts';
import type { NamedFrame, Sheet } from './sheet.ts';

/** The sheets that a world knows. It is never edited, so a scene can be checked against one before it is loaded. */
export class SheetLibrary {
  /** As they were given. A later one replaces an earlier one of its name. */
  readonly given: readonly Sheet[];
  /** With the files of each multipack joined. */
  readonly all: readonly Sheet[];
  readonly #byAlias = new Map<string, Sheet>();
  readonly #frames = new Map<Sheet, Map<string, NamedFrame>>();
  readonly #sizes = new Map<string, ImageInfo>();
  /** Every sprite of a save asks for the same ones. */
  readonly #heirs = new WeakMap<SheetLibrary, Map<Sheet, Sheet | undefined>>();
  /** Those of the present scene, which win where those of other scenes have the same frames or animations. */
  readonly #leaders: readonly Sheet[];
  #names: Map<string, FrameName> | undefined;

  constructor(sheets: readonly Sheet[] = [], leaders: readonly Sheet[] = []) {
    this.#leaders = leaders;
    this.given = Object.freeze([...new Map(sheets.map((sheet) => [sheet.name, sheet])).values()]);
    this.all = frozen(joinPacks(this.given));
    const aliases: ((sheet: Sheet) => string[])[] = [
      ({ name }) => [name],
      ({ file }) => [file],
      ({ image }) => [image],
      ({ file }) => [file.replace(/\.\w+$/, '')],
      ({ file }) => [baseName(file)],
      (sheet) => pagesOf(sheet).map(({ image }) => image),
    ];
    for (const aliasesOf of aliases) {
      for (const sheet of this.all) {
        for (const alias of aliasesOf(sheet)) if (!this.#byAlias.has(alias)) this.#byAlias.set(alias, sheet);
      }
    }
    for (const sheet of this.all) {
      const lastFirst = [...sheet.frames].reverse();
      // The name of a layer or a source file stands for its first frame.
      const parts = lastFirst.flatMap((frame) => (frame.part ? [[frame.part, frame] as const] : []));
      this.#frames.set(sheet, new Map([...parts, ...lastFirst.map((frame) => [frame.name, frame] as const)]));
      for (const { image, size } of pagesOf(sheet)) this.#sizes.set(image, size);
    }
    Object.freeze(this);
  }

  with(sheets: readonly Sheet[], lead = false): SheetLibrary {
    if (sheets.length === 0) return this;
    const replaced = this.given.flatMap((old) => {
      const fresh = old.pack && sheets.find(({ name }) => name === old.name);
      return fresh ? [[old, fresh]] : [];
    });
    // A multipack may have shrunk.
    const kept = this.given.filter(
      (sheet) => !replaced.some(([old, fresh]) => lists(old, sheet) && !lists(fresh, sheet)),
    );
    return lead ? new SheetLibrary([...sheets, ...kept, ...sheets], sheets) : new SheetLibrary([...kept, ...sheets]);
  }

  /** Those of a save's sheets that none of these has replaced, under its own name or a new one. */
  lackedOf(saved: SheetLibrary): Sheet[] {
    const added = new SheetLibrary(this.given.filter(({ name }) => !saved.find(name)));
    const isReplaced = (sheet: Sheet): unknown =>
      this.find(sheet.name) ?? added.#versionOf(sheet) ?? this.#heirOf(saved.find(sheet.name) ?? sheet, saved);
    return saved.with(this.given).given.filter((sheet) => !isReplaced(sheet));
  }

  /** By its name, its file or an image of it. */
  find(alias: string): Sheet | undefined {
    if (alias === '' || this.all.length === 0) return undefined;
    return this.#byAlias.get(alias) ?? (/^\.|\\/.test(alias) ? this.#byAlias.get(tidyPath(alias)) : undefined);
  }

  /** The sheet that has taken the place of the one that another library has under a name. */
  successorOf(name: string, before: SheetLibrary): Sheet | undefined {
    const old = before.find(name);
    return old && (this.#versionOf(old) ?? this.#heirOf(old, before));
  }

  /** A sheet that has gained frames of an old one, if most of them have moved. Any sheet may have a frame "0". */
  #heirOf(old: Sheet, before: SheetLibrary): Sheet | undefined {
    const heirs = this.#heirs.get(before) ?? new Map<Sheet, Sheet | undefined>();
    this.#heirs.set(before, heirs);
    if (!heirs.has(old)) {
      const versions = this.all.map((sheet) => before.#versionOf(sheet));
      const gainers = old.frames.flatMap(({ name }) =>
        /^\d*$/.test(name)
          ? []
          : (this.all.find((sheet, i) => this.frame(sheet, name) && !before.frame(versions[i], name)) ?? []),
      );
      heirs.set(old, gainers.length * 2 > old.frames.length ? gainers[0] : undefined);
    }
    return heirs.get(old);
  }

  /** The same sheet as one from another library: by its name, an image, or its multipack. */
  #versionOf(old: Sheet): Sheet | undefined {
    const byImage = pagesOf(old).find(({ image }) => this.sizeOf(image));
    const files = old.pack?.files ?? [];
    const byPack = this.all.find((sheet) => files.some((file) => isFile(sheet, file)));
    return this.find(old.name) ?? this.find(old.file) ?? this.find(byImage?.image ?? '') ?? byPack;
  }

  /** The frame that a region shows, if it is one of theirs. */
  nameOf(region: ImageRegion): FrameName | undefined {
    this.#names ??= namesByLook(this);
    return this.#names.get(lookOf(region));
  }

  /** The size that the sheets give an image. */
  sizeOf(image: string): ImageInfo | undefined {
    return this.#sizes.get(image);
  }

  frame(sheet: Sheet | undefined, name: string): ImageRegion | undefined {
    return sheet && this.#frames.get(sheet)?.get(name)?.region;
  }

  /** The sheet's own name for the clip that a sprite would play: that of its frame's layer or source file, if there is one. */
  clipName(sheet: Sheet, frame: string, name: string): string {
    const part = this.#frames.get(sheet)?.get(frame)?.part;
    return part && Object.hasOwn(sheet.animations, `${part}/${name}`) ? `${part}/${name}` : name;
  }

  /** The first that has a frame of that name. */
  withFrame(name: string): Sheet | undefined {
    return this.all.find((sheet) => this.frame(sheet, name));
  }

  /** A multipack counts once. */
  withAnimation(name: string): Sheet[] {
    const any = this.all.filter(({ animations }) => Object.hasOwn(animations, name));
    const leading = any.filter((sheet) => this.#leaders.some((leader) => leader.name === sheet.name));
    const holders = leading.length > 0 ? leading : any;
    return holders.filter((sheet, i) => holders.findIndex(({ animations }) => animations === sheet.animations) === i);
  }

  /** The sheet that a sprite's data leads to. */
  sheetFor({ sheet, frame, image }: { sheet?: unknown; frame?: unknown; image?: unknown }): Sheet | undefined {
    if (sheet) return this.find(String(sheet));
    const byImage = image ? (this.find(String(image)) ?? this.withFrame(String(image))) : undefined;
    return byImage ?? (frame ? this.withFrame(String(frame)) : undefined);
  }
}
