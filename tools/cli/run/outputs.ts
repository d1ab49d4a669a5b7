import { dirname, relative, sep } from 'node:path';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { Recording, Snapshot } from '../../../runtime/index.ts';
import { printable, UsageError } from '../faults.ts';
import type { GameOptions } from '../options.ts';
import { checkWritable, isAmong, writeOutput } from '../output.ts';
import { mediaTypeOf } from '../project/assets.ts';
import { isFile } from '../project/files.ts';
import { readStored } from './stored.ts';

export interface FileOptions extends GameOptions {
  readonly inputs?: string;
  readonly record?: string;
  readonly save?: string;
  readonly resume?: string;
}

const SOURCE_NAME = /\.([cm]?[jt]sx?|mmd|mermaid|md|markdown|(scene|flow)\.jsonc?)$/i;
/** Keys that mark a scene, a chart or a sprite sheet. */
const SOURCE_KEYS = ['scene', 'flow', 'nodes', 'frames', 'textures'];
const MOST_UNSAVED_LISTED = 20;

/** A game reaches files through imports and references, so any that could be one of them is kept safe. */
function looksLikeSource(file: string): boolean {
  if (!isFile(file)) return false;
  if (SOURCE_NAME.test(file) || mediaTypeOf(file) !== undefined) return true;
  try {
    const data: unknown = JSON.parse(readStored(file));
    return isPlainObject(data) && SOURCE_KEYS.some((key) => key in data);
  } catch {
    return false;
  }
}

/** Refuses, before the run, a `--record` or `--save` that would fail or would destroy something. */
export function checkOutputs(game: string, { record, save, resume, inputs, scripts = [] }: FileOptions): void {
  const check = (flag: string, file: string | undefined, alsoRead: string | undefined): void => {
    if (file === undefined) return;
    if (file === '') throw new UsageError(`${flag} needs the name of a file`);
    const read = [game, inputs, alsoRead, ...scripts].filter((each) => each !== undefined);
    const reason = isAmong(file, read) ? 'the run reads it' : looksLikeSource(file) && 'it is part of a game';
    if (reason) throw new UsageError(`cannot write ${file}: ${reason}. Give ${flag} another file`);
    checkWritable(file);
  };
  check('--record', record, resume);
  check('--save', save, undefined);
  if (record !== undefined && save !== undefined && isAmong(record, [save])) {
    throw new UsageError(`--record and --save both name ${save}`);
  }
}

function warnOfUnsaved(file: string, unsaved: readonly string[]): void {
  for (const what of unsaved.slice(0, MOST_UNSAVED_LISTED)) {
    console.error('%s', printable(`warning: ${file} leaves out ${what}`));
  }
  const more = unsaved.length - MOST_UNSAVED_LISTED;
  if (more > 0) console.error('%s', `warning: and ${more} more, which its "unsaved" lists`);
}

export function writeSave(file: string, snapshot: Snapshot): void {
  writeOutput(file, `${JSON.stringify(snapshot)}\n`);
  warnOfUnsaved(file, snapshot.unsaved);
}

/** It names its game relative to itself, so that the two can move together. */
export function writeRecording(file: string, recording: Recording, game: string, options: GameOptions): void {
  const nameOf = (other: string): string => relative(dirname(file), other).replaceAll(sep, '/');
  const { recording: version, ...rest } = recording;
  const origin = { game: nameOf(game), chart: options.name, scripts: options.scripts?.map(nameOf) };
  writeOutput(file, `${JSON.stringify({ recording: version, ...origin, ...rest })}\n`);
  warnOfUnsaved(file, recording.unsaved ?? []);
}
