import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Limits } from '../../../flows/limits.ts';
import { decodeLoosely } from '../../../flows/text/decode.ts';
import { isFile, readBytes } from '../project/files.ts';

const MOST_FOLDERS_UP = 3;
const MOST_FOLDERS_READ = 200;

/** Whether a name is that of a file in the game's folder, and not an address or a built-in image. */
export function isLocal(name: string): boolean {
  return name !== '' && !/^[/\\]|^procedural_|:/.test(name);
}

export function fileIn(folder: string, name: string): string {
  return join(folder, name.replace(/[?#].*/, '').replaceAll('\\', '/'));
}

/**
 * A scene's names are relative to the app script, which it does not name. So the game's folder is taken to be the
 * scene's, or one above it, as far as the page: the nearest in which the most names are found.
 */
export function gameFolderOf(sceneFile: string, names: readonly string[]): string {
  const folders = [dirname(sceneFile)];
  const hasPage = (folder: string) => isFile(join(folder, 'index.html'));
  while (folders.length <= MOST_FOLDERS_UP && !folders.some(hasPage)) folders.push(join(folders.at(-1) ?? '', '..'));
  const found = folders.map((folder) => names.filter((name) => isFile(fileIn(folder, name))).length);
  const most = Math.max(...found);
  return (most === 0 && folders.find(hasPage)) || folders[found.indexOf(most)];
}

/** The text of a file, or '' if it cannot be read. */
export function textOf(file: string, limits: Partial<Limits>): string {
  try {
    return isFile(file) ? decodeLoosely(readBytes(file, limits)) : '';
  } catch {
    return '';
  }
}

/** The scripts and pages in a folder and below it, any of which may define what a scene uses. */
export function codeFilesIn(root: string): string[] {
  const folders = [root];
  const files: string[] = [];
  for (let index = 0; index < Math.min(folders.length, MOST_FOLDERS_READ); index++) {
    for (const entry of entriesOf(folders[index])) {
      if (/^\.|^node_modules$/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(join(folders[index], entry.name));
      else if (/\.(js|html?)$/i.test(entry.name)) files.push(join(folders[index], entry.name));
    }
  }
  return files;
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
