import { dirname, relative, sep } from 'node:path';
import type { Recording, Snapshot } from '../../../runtime/index.ts';
import { printable, UsageError } from '../faults.ts';
import type { GameOptions } from '../options.ts';
import { isAmong, writeOutput } from '../output.ts';
import { checkOutput, type OutputKind, RECORDING, SAVE } from '../overwrite.ts';
import type { Project } from '../project/load-project.ts';
import { usedByGame } from '../project/used-files.ts';

export interface FileOptions extends GameOptions {
  readonly inputs?: string;
  readonly record?: string;
  readonly save?: string;
  readonly resume?: string;
}

const MOST_UNSAVED_LISTED = 20;

/** Refuses, before the run, a `--record` or `--save` that would fail or would destroy something. */
export function checkOutputs(game: string, project: Project, { record, save, resume, inputs }: FileOptions): void {
  const inGame = usedByGame(project);
  const check = (file: string | undefined, kind: OutputKind, alsoRead?: string): void => {
    const read = [game, inputs, alsoRead].filter((each) => each !== undefined);
    if (file !== undefined)
      checkOutput(file, kind, (real) => (isAmong(real, read) ? 'the run reads it' : inGame(real)));
  };
  check(record, RECORDING, resume);
  check(save, SAVE);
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
