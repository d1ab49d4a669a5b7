#!/usr/bin/env node
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { Command, CommanderError, Option } from 'commander';
import { faultsOf, UsageError } from './faults.ts';
import { collect, wholeNumberUpTo, withGameOptions, withProjectOptions } from './options.ts';
import { endQuietlyOnClosedPipe, exit } from './process.ts';
import { showFaults } from './report.ts';

const FILE = 'a scene (*.scene.json) or a chart (*.mmd, *.md, *.flow.json)';
const OR_WSC = 'or a scene of WADE (*.wsc)';

/** Each command is imported when it is called, so that none pays for the others. */
function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('flowstage/package.json');
  const program = new Command('flowstage').description(description).version(version).exitOverride();
  program.showHelpAfterError('(--help shows how to call it)');

  program
    .command('init')
    .description('write a small working game to start from; it never overwrites')
    .argument('<folder>', 'where it goes; made if it is not there')
    .action(async (folder) => (await import('./init/init.ts')).init(folder));

  const run = program
    .command('run')
    .description('run a game without a screen, and print what happens')
    .argument('<file>', FILE)
    .option('--steps <count>', 'how many steps to run, at 60 a second', wholeNumberUpTo(Number.MAX_SAFE_INTEGER), 600)
    .option('--inputs <file>', 'a JSON list of { step, name, data } to send to the game')
    .option('--record <file>', 'write a recording of the run, for `replay`')
    .option('--save <file>', 'write a save of the world after the last step')
    .option('--resume <file>', 'start from a save, and run --steps more steps')
    .option('--json', 'print only the final state, as JSON')
    .option('--trace', 'print every entry of the trace');
  withGameOptions(run).action(async (file, options) => exit(await (await import('./run/run.ts')).run(file, options)));

  const replay = program
    .command('replay')
    .description('play a recording, and name the first step that diverges')
    .argument('<file>', 'a recording; or a game, if a recording follows')
    .argument('[recording]', 'the recording, if the game came first')
    .option('--game <file>', `${FILE} (default: the one that the recording names)`)
    .option('--name <chart>', 'which chart of a file that has several')
    .option('--json', 'print only the verdict and the final state, as JSON')
    .option('--trace', 'print every entry of the trace');
  withProjectOptions(replay).action(async (file, recording, options) =>
    exit(await (await import('./replay/replay.ts')).replay(file, recording, options)),
  );

  const play = program
    .command('play')
    .description('serve a game to a browser on this machine')
    .argument('<file>', FILE)
    .option('--port <port>', 'the port to listen on (default: the first free one from 5170)', wholeNumberUpTo(65_535))
    .option('--gallery <folder>', 'also serve the game in each folder inside this one, with links between them')
    .option('--no-inspector', 'show the game alone, and do not follow edits');
  withGameOptions(play).action(async (file, options) => (await import('./play/play.ts')).play(file, options));

  const build = program
    .command('build')
    .description('write a game as a static folder, to publish')
    .argument('<file>', FILE)
    .option('-o, --out <folder>', 'a new or empty folder, or that of an earlier build', 'dist');
  withGameOptions(build).action(async (file, options) =>
    exit(await (await import('./build/build.ts')).build(file, options)),
  );

  program
    .command('preview')
    .description('serve a build to a browser on this machine, to try it before publishing')
    .argument('[folder]', 'what `build` wrote', 'dist')
    .option('--port <port>', 'the port to listen on (default: the first free one from 5170)', wholeNumberUpTo(65_535))
    .action(async (folder, options) => (await import('./build/preview.ts')).preview(folder, options));

  const check = program
    .command('check')
    .description('find the errors of scenes and charts, without running them')
    .argument('<files...>', `each ${FILE}, ${OR_WSC}`)
    .option('--strict', 'fail on warnings too')
    .option('--json', 'print the errors and warnings as JSON');
  withProjectOptions(check).action(async (files, options) =>
    exit(await (await import('./check/check.ts')).check(files, options)),
  );

  const draw = program
    .command('draw')
    .description("write a chart, or a scene's charts, as Mermaid or as a picture")
    .argument('<file>', `${FILE}, ${OR_WSC}`)
    .addOption(new Option('--format <format>', 'default: as --out says, or else mermaid').choices(['mermaid', 'svg']))
    .option('--svg', 'short for --format svg')
    .option('-o, --out <file>', 'a .svg, .mmd or .md file to write (default: standard output)')
    .option('--name <chart>', 'only the chart of this name');
  withProjectOptions(draw).action(async (file, options) =>
    exit(await (await import('./draw/draw.ts')).draw(file, options)),
  );

  const explore = program
    .command('explore')
    .description('play a game many times with random input, and report what goes wrong')
    .argument('<file>', FILE)
    .option('--runs <count>', 'how many runs (default: 48)', wholeNumberUpTo(Number.MAX_SAFE_INTEGER))
    .option('--steps <count>', 'the length of each run (default: 900)', wholeNumberUpTo(Number.MAX_SAFE_INTEGER))
    .option('--always <expression>', 'what must hold after every step; one for each use', collect)
    .option('--events <names>', 'send only these events, with commas between them', collect)
    .option('--no-forge', 'never send an event that the game sends itself')
    .option('--rest <nodes>', 'where a chart may stay for ever: NODE or CHART.NODE, with commas between them', collect)
    .option('--verify', 'check that each run survives a rewind at every step, and saves')
    .option('--out <folder>', 'where the recordings go', 'findings')
    .option('--jobs <count>', 'how many threads (default: one for each core)', wholeNumberUpTo(256))
    .option('--strict', 'fail on doubtful findings and on unreached nodes and edges too')
    .option('--json', 'print the report as JSON');
  withGameOptions(explore).action(async (file, options) =>
    exit(await (await import('./explore/explore.ts')).explore(file, options)),
  );

  return program;
}

/**
 * Tells the user what went wrong. An error that is not theirs is printed with its stack, and never thrown again: a
 * command that listens for the game's stray errors would take it for one of those, and exit with 0.
 */
function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isUsageError = error instanceof UsageError;
  process.stderr.write(`${isUsageError ? `error: ${error.message}` : describe(error)}\n`);
  return isUsageError ? 2 : 1;
}

function describe(error: unknown): string {
  try {
    return showFaults(faultsOf(error));
  } catch {
    return `error: ${inspect(error)}`;
  }
}

endQuietlyOnClosedPipe();
try {
  await createProgram().parseAsync();
} catch (error) {
  await exit(exitCodeFor(error));
}
