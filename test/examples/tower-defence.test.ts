import { stepUntil } from 'flowstage/testing';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { flowstage, folderWith } from '../tools/cli/command.ts';
import { CARDS, DEFENCE, PANEL, SCENE } from './tower-defence-plays.ts';

const spawned = (world, template) => world.objects().filter((object) => object.getName().startsWith(`${template}#`));
const finish = (world) => stepUntil(world, () => world.state.battle !== 'on', { maxSteps: 12_000 });

function click(world, { x, y }) {
  world.input('onClick', { screenPosition: { x, y } });
  world.step();
}

function build(world, plan) {
  click(world, CARDS[plan.tower]);
  click(world, plan);
}

async function startGame() {
  const world = await (await loadProject(SCENE)).createWorld();
  click(world, PANEL);
  return world;
}

/** A slime that stands at a point, and that no test kills. */
function placeDummy(world, x, y) {
  const dummy = world.get('slime').clone(x, y);
  dummy.setName(`dummy${x}`);
  dummy.setFlowChart(null);
  dummy.update(() => ({ hp: 1000, fullHp: 1000 }));
  return world.add(dummy);
}

describe('a game of Tower Defence', { timeout: 120_000 }, () => {
  it('is won by a good defence', async () => {
    const world = await startGame();
    for (const plan of DEFENCE) {
      stepUntil(world, () => world.state.gold >= world.state.prices[plan.tower]);
      build(world, plan);
    }
    finish(world);
    expect(world.state).toMatchObject({ battle: 'won', wave: 5 });
    expect(world.tagged('creep')).toEqual([]);
    expect(world.state.lives).toBeGreaterThan(0);
    expect(world.get('panel').getSprite().getCurrentAnimationName()).toBe('won');
  });

  it('is lost by a poor one, and a click starts it afresh', async () => {
    const world = await startGame();
    build(world, DEFENCE[0]);
    finish(world);
    expect(world.state).toMatchObject({ battle: 'lost', lives: 0 });

    world.step(90);
    click(world, DEFENCE[1]); // a vacant plot, behind the panel
    expect(world.state).toMatchObject({ battle: 'on', gold: 120, lives: 10, wave: 1 });
    expect(['archer', 'slime', 'bat'].flatMap((template) => spawned(world, template))).toEqual([]);
    build(world, DEFENCE[0]);
    expect(spawned(world, 'archer')).toHaveLength(1);
  });

  it('builds only on a vacant plot, and only what there is gold for', async () => {
    const world = await startGame();
    for (const plan of [DEFENCE[1], { ...DEFENCE[1], tower: 'archer' }, DEFENCE[3]]) build(world, plan);
    expect(world.state.gold).toBe(50);
    expect([spawned(world, 'cannon').length, spawned(world, 'archer').length]).toEqual([1, 0]);
  });

  it('has cannons that fire once a reload, and hit a whole crowd', async () => {
    const world = await startGame();
    build(world, { tower: 'cannon', x: 228, y: 12 });
    const crowd = [placeDummy(world, 220, 90), placeDummy(world, 245, 90)];
    world.step(150);
    expect(crowd.map((dummy) => dummy.state.hp)).toEqual([986, 986]);
  });

  it('halves the speed of a chilled creep until it thaws', async () => {
    const world = await startGame();
    world.step(220);
    const [slime] = spawned(world, 'slime');
    const stride = () => {
      const { x } = slime.getPosition();
      world.step();
      return slime.getPosition().x - x;
    };
    const usual = stride();
    slime.process('struck', { chills: true });
    expect(stride()).toBeCloseTo(usual / 2);
    world.step(90);
    expect(stride()).toBeCloseTo(usual);
  });

  it.each([
    [3, 30, 6],
    [2, 30, 0],
    [3, 50, 0],
  ])('pays for %i kills, %i steps apart, a bonus of %i', async (kills, gap, bonus) => {
    const world = await startGame();
    for (let i = 0; i < kills; i++) {
      world.emit('slain', { x: 0, y: 0 });
      world.step(gap);
    }
    world.step(60);
    expect(world.state.gold).toBe(120 + bonus);
  });

  it('passes `check` without a warning', async () => {
    const { code, stdout, stderr } = await flowstage(folderWith({}), 'check', SCENE);
    expect(code).toBe(0);
    expect(stdout + stderr).not.toContain('warning:');
  });

  it('survives `explore`', async () => {
    const options = ['--runs', '4', '--steps', '500', '--jobs', '1', '--always', 'world.gold >= 0', '--json'];
    const { code, stdout } = await flowstage(folderWith({}), 'explore', SCENE, ...options);
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, findings: [], doubtful: [] });
  });
});
