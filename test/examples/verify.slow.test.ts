import { join } from 'node:path';
import { loadGame } from 'flowstage/node';
import { explore, type SentInput, verify } from 'flowstage/testing';
import { describe, expect, it } from 'vitest';
import { flowstage, folderWith, ROOT } from '../tools/cli/command.ts';
import { tile } from './night-watch-plays.ts';
import { CARDS, DEFENCE, PANEL } from './tower-defence-plays.ts';
import { followTutorial } from './tutorial.ts';

const example = (name: string) => async () => join(ROOT, `examples/${name}/${name}.scene.json`);
const starter = (edit?: (folder: string) => unknown) => async () => {
  const folder = folderWith({});
  await flowstage(folder, 'init', '.');
  edit?.(folder);
  return join(folder, 'game.scene.json');
};

const at = (step: number, name: string, { x, y }) => ({ step, name, data: { screenPosition: { x, y } } });
const key = (step: number, keyName: string) => [
  { step, name: 'onKeyDown', data: { keyName } },
  { step: step + 20, name: 'onKeyUp', data: { keyName } },
];

const CATCHING = [...key(10, 'left'), at(90, 'onMouseMove', { x: 100, y: 0 })];
const SNEAKING = [
  ...key(1, 'space'),
  ...key(25, 'up'),
  at(50, 'onMouseDown', tile(6, 15)),
  at(60, 'onMouseMove', tile(11, 14)),
  at(70, 'onMouseUp', tile(11, 14)),
];
const DEFENDING = [PANEL, CARDS.archer, DEFENCE[0], CARDS.frost, DEFENCE[4]].map((point, index) =>
  at(index + 1, 'onClick', point),
);
const STARTLING = [
  at(42, 'onMouseMove', { x: 0, y: 0 }),
  at(43, 'onMouseMove', { x: 9, y: 0 }),
  at(44, 'onClick', PANEL),
];

const GAMES: [name: string, scene: () => Promise<string>, steps: number, inputs: SentInput[]][] = [
  ['Night Watch', example('night-watch'), 450, SNEAKING],
  ['Tower Defence', example('tower-defence'), 800, DEFENDING],
  ['Cutscene', example('cutscene'), 500, [200, 300, 400].flatMap((step) => key(step, 'space'))],
  [
    'the shooter',
    example('shooter'),
    500,
    [
      ...key(1, 'space'),
      ...[30, 150].flatMap((step) => [...key(step, 'd'), ...key(step + 5, 'up')]),
      ...key(200, 'esc'),
      ...key(230, 'enter'),
    ],
  ],
  ['Particles', example('particles'), 150, [at(20, 'onClick', PANEL)]],
  ['Swarm', example('swarm'), 50, STARTLING],
  ['the starter', starter(), 450, CATCHING],
  ["the tutorial's game", starter(followTutorial), 450, CATCHING],
];

describe.each(GAMES)('%s', { timeout: 300_000 }, (_name, scene, steps, inputs) => {
  const builder = async () => (await loadGame(await scene())).createWorld;

  it('has nothing unsaved or restarted at any step', async () => {
    const world = await (await builder())();
    for (let step = 0; step <= steps; step++) {
      expect({ step, ...world.saveGaps() }).toEqual({ step, unsaved: [], restarted: [] });
      for (const input of inputs) if (input.step === step + 1) world.input(input.name, input.data);
      world.step();
    }
  });

  it('is the same after rewinds and saves, in a scripted run and a random one', async () => {
    const build = await builder();
    const random = await explore(build, { verify: true, runs: 1, steps: Math.min(steps, 150) });
    const reports = [await verify(build, { steps, inputs }), random];
    expect(
      reports.flatMap(({ findings, doubtful }) => [...findings, ...doubtful].map(({ message }) => message)),
    ).toEqual([]);
  });
});
