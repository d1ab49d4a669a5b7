import { describeValue } from '../../../flows/plain-data.ts';
import type { DataFault, DataPlace, KeyPath } from '../../../flows/problem.ts';
import type { Position } from '../../../flows/text/source-error.ts';
import type { ImageInfo } from '../images/assets.ts';
import type { ExportedFrame, ExportedPage, ExportedSheet } from './export-schema.ts';
import { imageBeside } from './file-names.ts';
import { storedBox } from './frames.ts';
import type { SheetOptions, SheetPage } from './sheet.ts';

/** What a reader of files can add to the data of an export. */
export interface SheetFile {
  /** Tells the order of the text, which an object forgets for keys such as "10". */
  readonly locate?: (place: DataPlace) => Position;
  /** The size of an image for which the export gives none. */
  readonly measure?: (image: string) => ImageInfo | undefined;
}

/** One frame of an export. */
export interface Entry {
  readonly name: string;
  readonly exported: ExportedFrame;
  readonly page: SheetPage;
  readonly scale: number;
}

/** The images of an export, and the frames on all of them. */
export function readPages(data: ExportedSheet, file: string, options: SheetOptions, { locate, measure }: SheetFile) {
  const faults: DataFault[] = [];
  const pages: SheetPage[] = [];
  const entries: Entry[] = [];
  const given = data.frames ? [{ ...data.meta, frames: data.frames }] : (data.textures ?? []);
  for (const [index, exported] of given.entries()) {
    const top = data.frames ? [] : ['textures', index];
    const at = data.frames ? ['meta'] : top;
    const key = data.frames ? 'meta.' : '';
    const isOnly = given.length === 1;
    const image = (index === 0 && options.image) || imageBeside(isOnly || exported.image ? file : '', exported.image);
    const size = exported.size
      ? { width: exported.size.w, height: exported.size.h }
      : (options.size ?? measure?.(image));
    if (image === '')
      faults.push({ path: [...at, 'image'], message: `the sheet names no image: give it "${key}image"` });
    if (size === undefined) {
      faults.push({
        path: [...at, 'size'],
        message: `the size of the image is not known: give the sheet "${key}size"`,
      });
      continue;
    }
    const page = { image, size: { width: size.width, height: size.height } };
    pages.push(page);
    for (const { name, path, frame } of framesOf(exported, top, locate)) {
      entries.push({ name, exported: frame, page, scale: Number(exported.scale ?? 1) });
      const { minX, minY, maxX, maxY } = storedBox(frame);
      if (minX >= 0 && minY >= 0 && maxX <= size.width && maxY <= size.height) continue;
      const message = `frame ${describeValue(name)} runs from ${minX}, ${minY} to ${maxX}, ${maxY}, outside the image of ${size.width} by ${size.height}`;
      faults.push({ path: [...path, 'frame'], message });
    }
  }
  if (given.every(({ frames }) => Object.keys(frames).length === 0)) {
    faults.push({ path: [data.frames ? 'frames' : 'textures'], message: 'the sheet has no frames' });
  }
  return { pages, entries, faults };
}

function framesOf({ frames }: ExportedPage, top: KeyPath, locate: SheetFile['locate']) {
  const isList = Array.isArray(frames);
  const named = Object.entries(frames).map(([key, frame]) => ({
    name: isList ? (frame.filename ?? key) : key,
    path: [...top, 'frames', isList ? Number(key) : key],
    frame,
  }));
  if (isList || locate === undefined || !named.some(({ name }) => /^\d+$/.test(name))) return named;
  return named.map((each) => ({ ...each, ...locate(each) })).sort((a, b) => a.line - b.line || a.column - b.column);
}
