import { record, type World } from '../../../runtime/index.ts';
import type { Snapshot } from '../../../runtime/scene/stored.ts';
import { SAVE_VERSION } from '../../../runtime/storage/saves/format.ts';
import { openStored } from '../../../runtime/storage/saves/open.ts';
import type { Migrate } from '../game/definitions.ts';
import { loadProject } from '../project/load-project.ts';
import { readInputs, send } from './inputs.ts';
import { divertConsole, Narrator } from './narrator.ts';
import { checkOutputs, type FileOptions, writeRecording, writeSave } from './outputs.ts';
import { PromiseGate } from './promises.ts';
import { blamingFile, readStored } from './stored.ts';
import { Timeline } from './timeline.ts';

export interface RunOptions extends FileOptions {
  readonly steps: number;
  readonly json?: boolean;
  readonly trace?: boolean;
}

function readSave(file: string, { limits }: RunOptions): { file: string; snapshot: Snapshot } {
  const snapshot = blamingFile(file, () => openStored(readStored(file, limits), 'save', SAVE_VERSION, ['step']));
  return { file, snapshot: snapshot as Snapshot };
}

/** `flowstage run`. Returns the exit code. */
export async function run(file: string, options: RunOptions): Promise<number> {
  const { seed, json, trace = false, limits = {} } = options;
  if (json) divertConsole();
  const project = await loadProject(file, options);
  checkOutputs(file, project, options);
  const given = options.inputs === undefined ? [] : readInputs(options.inputs, limits);
  const resumed = options.resume === undefined ? undefined : readSave(options.resume, options);
  const start = resumed?.snapshot.step ?? 0;
  const end = start + options.steps;
  const inputs = given.filter(({ step }) => step > start);

  const narrator = new Narrator(project, json);
  const follow = (world: World): void => {
    if (!json || trace) narrator.follow(world, new Timeline(project.game.scene, end, trace));
  };
  const promises = new PromiseGate();
  let migrate: Migrate | undefined;
  const world = await project.createWorld({
    takeMigrate(given) {
      migrate = given;
    },
    seed,
    onPromise: (promise) => promises.add(promise),
    beforeLoad(blank) {
      blank.error$.subscribe(narrator.report);
      if (!resumed) follow(blank);
    },
  });
  narrator.warnOfAssets();
  const recorder = options.record === undefined ? undefined : record(world);
  if (resumed) {
    blamingFile(resumed.file, () => world.restore(resumed.snapshot, { migrate }));
    follow(world);
  }

  let sent = 0;
  for (let step = start + 1; step <= end; step++) {
    await promises.settle();
    while (inputs[sent]?.step === step) send(world, inputs[sent++]);
    world.step();
  }
  // A result that is due at the next step belongs in the save; otherwise its node would start again.
  if (options.save !== undefined || recorder) await promises.settle();

  const unsent = inputs.length - sent;
  if (unsent > 0) console.error(`warning: ${unsent} of the inputs come after the last step, ${end}: raise --steps`);
  await narrator.conclude(world);
  if (options.record !== undefined && recorder) writeRecording(options.record, recorder.stop(), file, options);
  if (options.save !== undefined) writeSave(options.save, world.snapshot());
  return narrator.errorCount > 0 ? 1 : 0;
}
