import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';

const SCENE = fileURLToPath(new URL('../../examples/swarm/swarm.scene.json', import.meta.url));

async function hatch() {
  const world = await (await loadProject(SCENE)).createWorld();
  world.step(45);
  return { world, flies: world.objects().filter((object) => object.getName().startsWith('firefly#')) };
}

const gap = (fly, { x, y }) => Math.hypot(fly.getPosition().x - x, fly.getPosition().y - y);
const doing = (flies, node) => flies.filter((fly) => fly.getFlowStatus().active.includes(node));

describe('Swarm', { timeout: 120_000 }, () => {
  it('has 10,000 fireflies that wander and rest, gather when called, and then disperse', async () => {
    const { world, flies } = await hatch();
    expect(flies).toHaveLength(10_000);
    expect(doing(flies, 'hop').length).toBeGreaterThan(5000);
    expect(doing(flies, 'doze').length).toBeGreaterThan(100);

    world.input('onClick', { screenPosition: { x: 0, y: 0 } });
    world.step(240);
    expect(world.state.figure).toBe('galaxy');
    expect(flies.filter((fly) => gap(fly, fly.state.seat) < 6)).toHaveLength(10_000);

    world.step(450);
    expect(doing(flies, 'hover')).toHaveLength(0);
  });

  it('scatters those near the pointer, in the same way on every run', async () => {
    const point = { x: 100, y: -50 };
    const startle = async () => {
      const { world, flies } = await hatch();
      const near = flies.filter((fly) => gap(fly, point) < 80);
      world.input('onMouseMove', { screenPosition: point });
      world.step();
      expect(near.length).toBeGreaterThan(100);
      expect(doing(near, 'flee')).toHaveLength(near.length);
      expect(doing(flies, 'flee').filter((fly) => gap(fly, point) > 110)).toHaveLength(0);
      world.step(40);
      expect(near.filter((fly) => gap(fly, point) < 45)).toHaveLength(0);
      return JSON.stringify(flies.map((fly) => fly.getPosition()));
    };
    expect(await startle()).toBe(await startle());
  });
});
