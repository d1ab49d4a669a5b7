import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { checksumOf, replay } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { flowstage, folderWith, ROOT, writeFiles } from '../tools/cli/command.ts';

const FIXTURES = join(ROOT, 'test/fixtures/released');
const GAMES = ['cutscene', 'night-watch', 'swarm', 'tower-defence'];
const PLAYS = readdirSync(FIXTURES).filter((name) => name.endsWith('.json.br'));

const sceneOf = (game: string) => `${game}/${game}.scene.json`;

function unpackExamples(): string {
  const folder = folderWith({ 'package.json': { type: 'module' } });
  execFileSync('tar', ['-xzf', '-'], { cwd: folder, input: readFileSync(join(FIXTURES, 'examples.tar.gz')) });
  return folder;
}

async function openPlay(file: string) {
  const play = JSON.parse(brotliDecompressSync(readFileSync(join(FIXTURES, file))).toString());
  return { ...play, project: await loadProject(join(unpackExamples(), sceneOf(play.game))) };
}

describe('the examples of 0.1, unchanged', () => {
  it('pass the type check', () => {
    const folder = unpackExamples();
    const { paths } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8')).compilerOptions;
    const entries = Object.entries<string[]>({ ...paths, rxjs: ['node_modules/rxjs/dist/types/index.d.ts'] });
    writeFiles(folder, {
      'tsconfig.json': {
        extends: join(ROOT, 'tsconfig.json'),
        compilerOptions: {
          typeRoots: [join(ROOT, 'node_modules/@types')],
          paths: Object.fromEntries(entries.map(([name, [file]]) => [name, [join(ROOT, file)]])),
        },
        include: GAMES,
      },
    });
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [compiler], { cwd: folder, encoding: 'utf8' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  });

  it.each(GAMES)('%s passes `check` and builds', async (game) => {
    const folder = unpackExamples();
    expect(await flowstage(folder, 'check', sceneOf(game))).toMatchObject({ code: 0 });
    expect(await flowstage(folder, 'build', sceneOf(game), '--out', 'site')).toMatchObject({ code: 0 });
    expect(existsSync(join(folder, 'site/index.html'))).toBe(true);
  });
});

it('has a play of each example', () => {
  expect(new Set(PLAYS.map((file) => file.split('.')[0]))).toEqual(new Set(GAMES));
});

describe.each(PLAYS)('%s, played with 0.1', (file) => {
  it('replays to the same checksums and the same end', async () => {
    const { project, recording, state } = await openPlay(file);
    const { world, divergence, agreed } = await replay(() => project.createWorld(), recording);
    expect(divergence).toBeUndefined();
    expect(agreed).toBe(Object.keys(recording.checksums).length);
    expect(world.state).toEqual(state);
  });

  it('carries on from each save as 0.1 did', async () => {
    const { project, saves } = await openPlay(file);
    expect(saves).not.toEqual([]);
    for (const { text, checksums, state } of saves) {
      const world = await project.createWorld();
      world.restore(text);
      for (const [steps, checksum] of checksums) {
        world.step(steps);
        expect(checksumOf(world), `step ${world.stepCount}`).toBe(checksum);
      }
      expect(world.state).toEqual(state);
    }
  });
});
