import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { usedAssets } from '../../../tools/cli/build/used-assets.ts';
import { findFaults } from '../../../tools/cli/check/check.ts';
import { readSubjects } from '../../../tools/cli/draw/subjects.ts';
import { namedFiles } from '../../../tools/cli/play/game-files.ts';
import { chartEdits } from '../../../tools/cli/play/live/chart-edits.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { flowstage, folderWith, redPng } from './command.ts';

const mmd = (...lines: string[]) => ['flowchart LR', ...lines].join('\n');
const sheet = (width: number) => ({
  frames: { rock: { frame: { x: 0, y: 0, w: width, h: 2 } } },
  meta: { image: 'tiles.png', size: { w: 8, h: 8 } },
});

const CAVE = {
  scene: 1,
  scenes: { title: '../title.scene.json', pit: { scene: 1, flowChart: 'pit.mmd' } },
  scripts: ['bat.ts'],
  sheets: ['tiles.json'],
  sounds: ['drip.wav'],
  flowChart: 'main.mmd',
  sceneObjects: [
    { name: 'bat', behaviors: ['Bat'], sprites: [{ image: 'art.png' }, { image: '../art.png' }, { frame: 'rock' }] },
  ],
};

function game(changes: Parameters<typeof folderWith>[0] = {}): string {
  const folder = folderWith({
    'title.scene.json': {
      scene: 1,
      scenes: { cave: 'levels/cave.scene.json' },
      sheets: ['tiles.json'],
      flowChart: 'main.mmd',
      sceneObjects: [{ name: 'hero', persistent: true, flowChart: 'hero.mmd' }, { name: 'logo' }],
    },
    'main.mmd': mmd(`a["wait(50)"] --> b["changeScene('cave')"]`),
    'hero.mmd': mmd(`a["waitFor('bitten')"] --> b["remove('bat')"]`),
    'art.png': redPng(3, 3),
    'tiles.json': sheet(1),
    'tiles.png': redPng(8, 8),
    'levels/cave.scene.json': CAVE,
    'levels/main.mmd': mmd(
      `a["playSound('drip.wav')"] --> b["wait(500)"] --> c["emit('bitten', null, 'hero')"] --> d["changeScene('pit')"]`,
    ),
    'levels/pit.mmd': mmd(`a["wait(100)"] --> b["changeScene('title')"]`),
    'levels/bat.ts': 'export class Bat { onAddToScene() {} }',
    'levels/art.png': redPng(5, 5),
    'levels/tiles.json': sheet(7),
    'levels/tiles.png': redPng(8, 8),
    'levels/drip.wav': 'RIFF',
    ...changes,
  });
  return join(folder, 'title.scene.json');
}

const problems = async (...files: string[]) =>
  (await findFaults(files)).map(({ file, line, message }) => `${basename(file)}:${line} ${message}`);

describe('a game of several scene files', () => {
  it('finds what each names from its own folder, whichever it starts in', async () => {
    const file = game();
    for (const first of [file, join(file, '../levels/cave.scene.json')]) {
      expect(await problems(first)).toEqual([]);
      const project = await loadProject(first);
      expect(usedAssets(project)).toEqual([
        'art.png',
        'levels/art.png',
        'levels/drip.wav',
        'levels/tiles.png',
        'tiles.png',
      ]);
      const world = await project.createWorld();
      world.step(4);
      const widths = (each: typeof world) => [0, 1, 2].map((index) => each.get('bat')?.getSprite(index).getSize().x);
      expect([world.getSceneName(), widths(world)]).toEqual(['cave', [5, 3, 7]]);
      const fresh = await (await loadProject(file)).createWorld();
      fresh.restore(world.snapshot());
      expect([fresh.get('logo'), widths(fresh)]).toEqual([undefined, [5, 3, 7]]);
    }
  });

  it("takes a frame from the scene's own sheet, though an earlier scene's has one of that name", async () => {
    const file = game({ 'levels/cave.scene.json': { ...CAVE, sheets: { stones: 'tiles.json' } } });
    const world = await (await loadProject(file)).createWorld();
    world.step(4);
    expect(world.get('bat')?.getSprite(2).getSize().x).toBe(7);
  });

  it('is checked once, each chart against the scene that it runs in', async () => {
    const file = game({
      'levels/main.mmd': mmd(
        `a["remove('logo')"] --> b["emit('bitten', null, 'hero')"]`,
        `b --> c["changeScene('titel')"]`,
      ),
    });
    expect(await problems(join(file, '../levels/cave.scene.json'), file)).toEqual([
      expect.stringMatching(/^main.mmd:2 .*the scene "cave" has no object named "logo"/),
      expect.stringMatching(/^main.mmd:3 .*no scene named "titel": did you mean title\?/),
    ]);
  });

  it('tells of a missing scene, a name that is taken, and an error in another file', async () => {
    const scenes = { cave: '../title.scene.json', lost: 'lost.scene.json' };
    const found = await problems(game({ 'levels/cave.scene.json': { ...CAVE, scenes, stat: {} } }));
    expect(found).toEqual([
      expect.stringMatching(/^cave.scene.json:4 the game already has a scene named "cave"/),
      expect.stringMatching(/^cave.scene.json:5 cannot read .*lost.scene.json: no such file/),
      expect.stringMatching(/^cave.scene.json:\d+ unknown key stat/),
    ]);
  });

  it('places an error of a run in the scene where it happened', async () => {
    const project = await loadProject(game({ 'levels/main.mmd': mmd('a["log(1)"]', 'a --> b["wait(world.none)"]') }));
    const places: unknown[] = [];
    const world = await project.createWorld();
    world.error$.subscribe((error) => places.push(project.places.faultOf(error)));
    world.step(4);
    expect(places).toMatchObject([{ file: expect.stringMatching(/levels.main.mmd$/), line: 3 }]);
  });

  it('is drawn, watched and reloaded as a whole', async () => {
    const file = game();
    const { subjects } = await readSubjects(file, {});
    expect(subjects.map(({ chart }) => chart.name)).toEqual(['hero', 'main', 'main 2', 'pit']);
    expect(await namedFiles(file, {})).toContain(join(file, '../levels/bat.ts'));
    const edited = await loadProject(game({ 'levels/pit.mmd': mmd('a["idle()"]') }));
    expect(chartEdits(await loadProject(file).then(({ game }) => ({ game })), { game: edited.game })).toMatchObject([
      { name: 'pit' },
    ]);
  });

  it('runs, replays and explores', async () => {
    const folder = join(game(), '..');
    const run = await flowstage(folder, 'run', 'title.scene.json', '--steps', '35', '--json', '--record', 'r.json');
    expect(JSON.parse(run.stdout)).toMatchObject({ scene: 'pit' });
    expect(await flowstage(folder, 'replay', 'r.json')).toMatchObject({ code: 0, stderr: '' });
    const explored = await flowstage(
      folder,
      'explore',
      'title.scene.json',
      '--verify',
      '--runs',
      '1',
      '--steps',
      '100',
    );
    expect(explored).toMatchObject({ code: 0, stdout: expect.stringContaining('10 of 10') });
  });
});
