import { setImmediate as nextTurn } from 'node:timers/promises';
import { openRecording, type Recording, startReplay, type World } from '../../../runtime/index.ts';
import { faultLine, InputError, startOf, UsageError } from '../faults.ts';
import { besideFile, isFile } from '../project/files.ts';
import { loadProject, type Project, type ProjectOptions } from '../project/load-project.ts';
import { divertConsole, Narrator } from '../run/narrator.ts';
import { blamingFile, readStored } from '../run/stored.ts';
import { Timeline } from '../run/timeline.ts';

export interface ReplayOptions extends ProjectOptions {
  readonly game?: string;
  readonly json?: boolean;
  readonly trace?: boolean;
}

/** What the call says wins over what the recording says. */
function loadGame(file: string, recording: Recording, options: ReplayOptions): Promise<Project> {
  const scripts = options.scripts ?? recording.scripts?.map((script) => besideFile(file, script));
  const game = options.game ?? (recording.game && besideFile(file, recording.game));
  if (!game) throw new UsageError(`${file} does not name its game: give --game FILE`);
  if (options.game === undefined && !isFile(game)) {
    const message = `the recording's game, ${game}, is not there: give --game FILE`;
    throw new InputError([{ ...startOf(file), message }]);
  }
  return loadProject(game, { ...options, scripts, name: options.name ?? recording.chart });
}

/** `flowstage replay RECORDING`, or `GAME RECORDING`. Returns the exit code. */
export async function replay(first: string, second: string | undefined, options: ReplayOptions): Promise<number> {
  if (second !== undefined && options.game !== undefined) throw new UsageError('the game is given twice');
  const [file, game] = second === undefined ? [first, options.game] : [second, first];
  if (options.json) divertConsole();
  const recording = blamingFile(file, () => openRecording(readStored(file, options.limits)));
  const project = await loadGame(file, recording, { ...options, game });

  const narrator = new Narrator(project, options.json);
  const follow = (world: World): void => {
    if (options.trace) narrator.follow(world, new Timeline(project.game.scene, recording.steps, true));
  };
  const world = await project.createWorld({
    seed: recording.seed,
    beforeLoad(blank) {
      blank.error$.subscribe(narrator.report);
      if (!recording.save) follow(blank);
    },
  });
  narrator.warnOfAssets();
  const replayer = blamingFile(file, () => startReplay(world, recording));
  if (recording.save) follow(world);

  // As in `run`, what async code does at once has its turn between two steps, before the checksum.
  for (;;) {
    await nextTurn();
    replayer.stepTo(world.stepCount);
    if (!replayer.active || replayer.divergence) break;
    world.step();
  }

  const { divergence = null, agreed } = replayer;
  await narrator.conclude(world, { agreed, divergence });
  if (divergence) console.error('%s', faultLine({ ...startOf(file), message: divergence.message }));
  else if (!options.json) console.log(`The replay agrees with the recording (checksums compared: ${agreed}).`);
  return divergence || narrator.errorCount > 0 ? 1 : 0;
}
