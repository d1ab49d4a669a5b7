import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createWorld } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { explore } from 'flowstage/testing';
import { expect, it, onTestFinished } from 'vitest';
import { analyzeProject } from '../../tools/analysis/analyze-project.ts';

const controls = { jump: ['space'], pause: ['esc'], move: ['wasd'], turn: { left: ['q'], right: ['e'] } };
const chart = (...lines) => parseFlow(['flowchart TD', ...lines].join('\n'));
const HERO = [
  `a["waitFor('jump')"] --> b["waitFor('jumpReleased')"] --> c["waitUntil(axis('move').x > 0.5)"]`,
  `c --> d["waitUntil(axis('turn') < 0)"] --> e["waitUntil(pointer().x > 9)"] --> f["world.won = true"]`,
];
const PAUSER = `a["waitFor('pause')"] --> b["pauseClock()"] --> c["waitFor('pause')"] --> d["resumeClock()"] --> a`;
const sceneWith = (...lines) => ({
  scene: 1,
  state: { won: false },
  controls,
  flowChart: chart(PAUSER),
  sceneObjects: [{ name: 'hero', flowChart: chart(...lines) }],
});

async function problemsOf(scene, arena = {}): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'controls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'game.scene.json'), JSON.stringify(scene));
  writeFileSync(join(folder, 'arena.scene.json'), JSON.stringify(arena));
  return (await analyzeProject([join(folder, 'game.scene.json')])).problems.map(({ message }) => message);
}

it("check takes a control's events as sent", async () => {
  expect(await problemsOf(sceneWith(...HERO))).toEqual([]);
});

it('check knows the controls of another scene', async () => {
  const title = {
    scene: 1,
    controls,
    scenes: { arena: 'arena.scene.json' },
    flowChart: chart(`a["changeScene('arena')"]`),
  };
  expect(await problemsOf(title, { ...sceneWith(...HERO), controls: undefined })).toEqual([]);
});

it('check warns of a pause that no input can end', async () => {
  const scene = { ...sceneWith(PAUSER), flowChart: undefined };
  expect(await problemsOf(scene)).toEqual([expect.stringContaining('nothing hears the player')]);
});

it.each([
  [`waitFor('jmup')`, 'did you mean jump?'],
  [`waitUntil(held('jmup'))`, 'there is no control "jmup": did you mean jump?'],
  [`rebind('move', 'KeyA')`, 'such as move.left'],
  [`rebind('jump', 'pad:strat')`, 'did you mean pad:start?'],
  [`pauseClock('mian')`, 'did you mean main?'],
])('check finds the slip in %s', async (call, message) => {
  expect(await problemsOf(sceneWith(`a["${call}"]`))).toEqual([expect.stringContaining(message)]);
});

it('explore plays the controls, and finds nothing wrong', async () => {
  const won = [];
  const build = ({ seed, beforeLoad }) => {
    const world = createWorld({ seed });
    beforeLoad?.(world);
    world.load(sceneWith(...HERO));
    world.state$.subscribe((state) => state.won && won.push(seed));
    return world;
  };
  const { findings, doubtful } = await explore(build, { runs: 8, steps: 600 });
  expect([...findings, ...doubtful]).toEqual([]);
  expect(won).not.toEqual([]);
});
