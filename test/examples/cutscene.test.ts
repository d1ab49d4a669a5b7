import { fileURLToPath } from 'node:url';
import { stepUntil } from 'flowstage/testing';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { flowstage, folderWith } from '../tools/cli/command.ts';

const SCENE = fileURLToPath(new URL('../../examples/cutscene/cutscene.scene.json', import.meta.url));
const project = await loadProject(SCENE);

const ENDINGS = [
  ['sky', ['first'], 'A Star to Steer By'],
  ['lighthouse', ['second', 'first'], 'The New Lamp'],
  ['boat', ['second', 'second'], 'Pip Goes to Sea'],
];

const textOf = (world, name) => world.get(name).getSprite().getText();
const isAsking = (world) => world.get('first').isVisible();
const press = (world, keyName) => ['onKeyDown', 'onKeyUp'].map((name) => world.input(name, { keyName }));
const byKey = (world, answer) => press(world, answer === 'first' ? '1' : '2');
const byClick = (world, answer) => world.input('onClick', { screenPosition: world.get(answer).getPosition() });

/** All that can be seen. */
const pictureOf = (world) => ({
  camera: world.camera.getPosition(),
  objects: world
    .objects()
    .filter((object) => !object.getParent() || isAsking(world))
    .map((object) => {
      const { name, position, rotation, sprites } = object.serialize();
      return { name, position, rotation, sprites: sprites.filter(({ visible }) => visible) };
    }),
});

/** Gives the answers in turn, until the story is over or `steps` have passed. */
function watch(world, answers, { choose = byKey, steps = 4000 } = {}) {
  const left = [...answers];
  for (let step = 0; step < steps && !world.state.over; step++) {
    if (isAsking(world)) choose(world, left.shift());
    world.step();
  }
  return world;
}

describe('the cutscene', { timeout: 120_000 }, () => {
  it.each(ENDINGS)('reaches the %s ending, by keys or clicks', async (ending, answers, title) => {
    for (const choose of [byKey, byClick]) {
      const world = watch(await project.createWorld(), answers, { choose });
      expect(world.state).toEqual({ ending, over: true });
      expect(textOf(world, 'title')).toBe(title);
    }
  });

  it('can be skipped at any moment, to the picture on which it would have ended', async () => {
    const pictures = {};
    for (const [ending, answers] of ENDINGS) pictures[ending] = pictureOf(watch(await project.createWorld(), answers));
    const skippedTo = new Set();
    for (const [index, [, answers]] of ENDINGS.entries()) {
      for (let steps = 61 * index; steps < 2400; steps += 181) {
        const world = watch(await project.createWorld(), answers, { steps });
        press(world, 'esc');
        stepUntil(world, () => world.state.over, { maxSteps: 150 });
        expect(pictureOf(world)).toEqual(pictures[world.state.ending]);
        skippedTo.add(world.state.ending);
      }
    }
    expect(skippedTo.size).toBe(3);
  });

  it('finishes a line at one press, and moves on at the next', async () => {
    const world = await project.createWorld();
    stepUntil(world, () => textOf(world, 'line') === 'The lamp');
    press(world, 'space');
    world.step(10);
    expect(textOf(world, 'line')).toMatch(/boat at sea\.$/);
    press(world, 'space');
    world.step(8);
    expect(textOf(world, 'line')).toBe('Have');
  });

  it('is saved whole in mid-sentence, and carries on from the same letter', async () => {
    const world = await project.createWorld();
    stepUntil(world, () => textOf(world, 'line') === 'Oof. Sorry ab');
    const save = world.snapshot();
    expect([...save.unsaved, ...save.restarted]).toEqual([]);
    const later = await project.createWorld();
    later.restore(JSON.stringify(save));
    for (const steps of [0, 1, 7, 30, 4000]) {
      const [restored, unbroken] = [later, world].map((each) => pictureOf(watch(each, ['second', 'first'], { steps })));
      expect(restored).toEqual(unbroken);
    }
    expect(later.state).toEqual({ ending: 'lighthouse', over: true });
  });

  it('can be played again, to another ending', async () => {
    const world = watch(await project.createWorld(), ['second', 'first']);
    press(world, 'space');
    world.step();
    expect(pictureOf(watch(world, ['first']))).toEqual(pictureOf(watch(await project.createWorld(), ['first'])));
  });

  it('passes `check` and `explore`', async () => {
    const folder = folderWith({});
    const checked = await flowstage(folder, 'check', SCENE);
    expect(checked.code).toBe(0);
    expect(checked.stdout + checked.stderr).not.toContain('warning:');
    const { code, stdout } = await flowstage(folder, 'explore', SCENE, '--runs', '4', '--jobs', '1', '--json');
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, findings: [], doubtful: [] });
  });
});
