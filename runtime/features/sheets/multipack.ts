import type { AnimationData } from '../animation/animation-data.ts';
import { clipData, numberedRuns } from './clips.ts';
import { stemOf } from './file-names.ts';
import type { NamedFrame, Sheet, SheetPage } from './sheet.ts';

export function pagesOf(sheet: Sheet): readonly SheetPage[] {
  return sheet.pages ?? [sheet];
}

/** Whether a sheet is the one that `related_multi_packs` means. One that was given as data has only its names to go by. */
export function isFile(sheet: Sheet, file: string): boolean {
  return sheet.file === file || (sheet.file === '' && [sheet.name, stemOf(sheet.image)].includes(stemOf(file)));
}

/** Whether one sheet names another as part of its multipack. */
export function lists({ pack, file }: Sheet, other: Sheet): boolean {
  return Boolean(
    pack?.files.some((each) => isFile(other, each) || (file === '' && stemOf(each) === stemOf(other.file))),
  );
}

/** The sheets, where each file of a multipack has the frames and clips of all. They share one `animations`. */
export function joinPacks(sheets: readonly Sheet[]): readonly Sheet[] {
  const joined = new Map<Sheet, Sheet>();
  for (const sheet of sheets) {
    if (sheet.pack === undefined || joined.has(sheet)) continue;
    const found = new Set([sheet]);
    for (const member of found)
      for (const other of sheets) if (lists(member, other) || lists(other, member)) found.add(other);
    const members = sheets.filter((each) => found.has(each));
    const frames = members.flatMap((member) => member.frames);
    const pages = members.flatMap((member) => pagesOf(member).map(({ image, size }) => ({ image, size })));
    const animations = clipsAcross(members, frames, pages);
    for (const member of members) {
      joined.set(member, { ...member, frames: [...new Set([...member.frames, ...frames])], pages, animations });
    }
  }
  return sheets.map((sheet) => joined.get(sheet) ?? sheet);
}

function clipsAcross(members: readonly Sheet[], frames: readonly NamedFrame[], pages: readonly SheetPage[]) {
  const names = frames.map(({ name }) => name);
  const inOrder = (list: readonly string[]) =>
    numberedRuns(list, members[0].name).map(([name, run]) => [name, run.map((i) => list[i])] as const);
  const declared = new Map<string, readonly string[]>();
  for (const [name, list] of members.flatMap(({ pack }) => Object.entries(pack?.animations ?? {}))) {
    const before = declared.get(name) ?? [];
    // Either one file lists a clip whole, or each lists the frames that it has.
    const both = [...before, ...list.filter((frame) => !before.includes(frame))];
    const run = inOrder(both)[0]?.[1];
    declared.set(
      name,
      before.every((frame) => list.includes(frame))
        ? list
        : both.length > before.length && run?.length === both.length
          ? run
          : both,
    );
  }
  const clips = new Map<string, AnimationData>(members.flatMap(({ animations }) => Object.entries(animations)));
  const byName = new Map(frames.map((frame) => [frame.name, frame] as const).reverse());
  const sizeOf = (image: string) => (pages.find((page) => page.image === image) as SheetPage).size;
  const speed = members.find(({ pack }) => pack)?.pack?.speed ?? 20;
  for (const [name, list] of declared.size > 0 ? declared : inOrder(names)) {
    const own = clips.get(name);
    const found = list.flatMap((frame) => byName.get(frame) ?? []);
    if (found.length < list.length) clips.delete(name);
    else if (!own?.frameDurationsMs) clips.set(name, clipData(name, found, speed, sizeOf));
  }
  return Object.fromEntries(clips);
}
