import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadGame } from 'flowstage/node';
import { stepUntil } from 'flowstage/testing';
import { describe, expect, it } from 'vitest';
import { flowstage, folderWith, ROOT } from '../tools/cli/command.ts';

const FOLDER = join(ROOT, 'examples/shooter');
const SCENE = join(FOLDER, 'shooter.scene.json');
const game = await loadGame(SCENE);

const push = (world, control, value) => world.input('onControl', { control, value });
const copies = (world, template) => world.objects().filter((object) => object.getName().startsWith(`${template}#`));

function tap(world, control) {
  push(world, control, 1);
  push(world, control, 0);
  world.step();
}

async function startGame() {
  const world = await game.createWorld();
  world.error$.subscribe((error) => expect.soft(error).toBeUndefined());
  tap(world, 'confirm');
  return { world, tank: world.get('tank') };
}

describe('the shooter', { timeout: 120_000 }, () => {
  it('has no code', () => {
    expect(readdirSync(FOLDER, { recursive: true }).filter((file) => /\.[jt]s$/.test(file))).toEqual([]);
  });

  it('drives one way, inside the arena, while it fires another', async () => {
    const { world, tank } = await startGame();
    push(world, 'move', { x: 0, y: -1 });
    push(world, 'aim', { x: -1, y: 0 });
    world.step(150);
    expect(tank.getPosition().y).toBeCloseTo(-485);
    expect(world.get('turret').getPosition().y).toBeCloseTo(-485);
    expect(copies(world, 'shell').at(-1).getVelocity().x).toBeCloseTo(-1200);
  });

  it('scores for a player who aims', async () => {
    const { world, tank } = await startGame();
    for (let step = 0; step < 1800; step++) {
      const [foe, at] = [world.nearest('enemy', tank)?.getPosition(), tank.getPosition()];
      const angle = foe ? Math.atan2(foe.y - at.y, foe.x - at.x) : 0;
      push(world, 'aim', { x: Math.cos(angle), y: Math.sin(angle) });
      world.step();
    }
    expect(world.state.score).toBeGreaterThan(200);
    expect(tank.state.hp).toBeGreaterThan(5);
  });

  it('has gunners that aim, a health bar, and pick-ups', async () => {
    const { world, tank } = await startGame();
    const bar = () => world.get('health').getSprite(1).getSize().x;
    world.spawn('gunner', { x: 100, y: 200 });
    stepUntil(world, () => tank.state.hp < 10, { maxSteps: 150 });
    expect(bar()).toBe(180);
    for (const template of ['repair', 'rapid']) world.spawn(template, { x: 0, y: 0 });
    world.step(20);
    expect([tank.state, bar(), copies(world, 'repair')]).toEqual([{ hp: 10, rapidShots: 60 }, 200, []]);
  });

  it('does nothing behind the pause menu', async () => {
    const { world, tank } = await startGame();
    tap(world, 'pause');
    push(world, 'aim', { x: 1, y: 0 });
    push(world, 'move', { x: 1, y: 0 });
    world.step(200);
    expect([tank.getPosition().x, copies(world, 'shell'), world.tagged('enemy')]).toEqual([0, [], []]);
    expect(world.getVolume('music')).toBe(0.3);
    tap(world, 'pause');
    world.step(5);
    expect(copies(world, 'shell')).toHaveLength(1);
  });

  it('is lost by standing still, and then played again or left', async () => {
    const { world } = await startGame();
    world.update((draft) => void Object.assign(draft, { score: 70 }));
    stepUntil(world, () => world.get('menu').state.over, { maxSteps: 5000 });
    tap(world, 'proceed');
    expect([world.state, world.get('tank').state.hp, world.clock().paused]).toEqual([
      { score: 0, best: 70 },
      10,
      false,
    ]);
    tap(world, 'pause');
    tap(world, 'quit');
    expect(world.get('help').getSprite(2).getText()).toBe('Best score: 70');
  });

  it('passes `check --strict` and `explore --verify`', async () => {
    const folder = folderWith({});
    expect(await flowstage(folder, 'check', '--strict', SCENE)).toMatchObject({ code: 0 });
    const options = ['--verify', '--runs', '2', '--steps', '300', '--jobs', '1', '--json'];
    const { code, stdout } = await flowstage(folder, 'explore', SCENE, ...options);
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, findings: [], doubtful: [] });
  });
});
