import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isFloor } from '../../examples/night-watch/scripts/walls.ts';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { LOSE, openGame, play, SCENE, tile, WIN_BY_KEYS, WIN_BY_TAPS } from './night-watch-plays.ts';

const START = [{ key: 'space', steps: 1 }];

const spawned = (world, template) => world.objects().filter((object) => object.getName().startsWith(`${template}#`));
const activeIn = (object) => object.getFlowStatus().active;

/** The nodes that an object's own chart enters from now on. */
function watchChart(world, object) {
  const entered = [];
  world.trace$.subscribe((entry) => {
    if (entry.type === 'enter' && entry.object === object.getName() && entry.via.length === 0) entered.push(entry.node);
  });
  return entered;
}

async function startGame() {
  const world = await openGame();
  play(world, START);
  return { world, thief: world.get('thief'), guards: spawned(world, 'guard') };
}

describe('a game of Night Watch', () => {
  it('has every image and sound that it names', async () => {
    expect((await loadProject(SCENE)).assetFaults).toEqual([]);
  });

  it('waits on its title, where the thief can neither walk nor be caught', async () => {
    const world = await openGame();
    world.get('thief').setPosition(tile(10, 7));
    play(world, [{ key: 'left', steps: 600 }]);
    expect(world.state.phase).toBe('title');
    expect(world.get('thief').getPosition()).toEqual(tile(10, 7));
  });

  it.each([
    ['keys', WIN_BY_KEYS],
    ['taps', WIN_BY_TAPS],
  ])('can be won by %s in under a minute', async (_, moves) => {
    const world = await openGame();
    play(world, moves);
    expect(world.state).toEqual({ phase: 'won', stolen: 4 });
    expect(world.time).toBeLessThan(60_000);
    expect(world.get('panel').getSprite().getCurrentAnimationName()).toBe('won');
  });

  it('can be won without a guard ever seeing the thief', async () => {
    const world = await openGame();
    const charts = spawned(world, 'guard').map((guard) => watchChart(world, guard));
    play(world, WIN_BY_KEYS);
    expect(new Set(charts.flat())).toEqual(new Set(['calm', 'beat', 'walk', 'lookRound', 'halt']));
  });

  it('is not won by reaching the exit with empty hands', async () => {
    const { world } = await startGame();
    play(world, [{ key: 'down', steps: 60 }]);
    expect(world.state).toEqual({ phase: 'playing', stolen: 0 });
  });

  it('is lost when a guard reaches the thief, and then everybody stands still', async () => {
    const world = await openGame();
    play(world, LOSE);
    expect(world.state.phase).toBe('caught');
    play(world, [{ key: 'left', steps: 5 }]);
    expect(world.objects().filter((object) => object.isMoving())).toEqual([]);
  });

  it.each([
    ['a loss', LOSE],
    ['a win', WIN_BY_TAPS],
  ])('starts afresh after %s, so that the same moves win', async (_, moves) => {
    const world = await openGame();
    const objectCount = world.objects().length;
    play(world, [...moves, { steps: 60 }, ...WIN_BY_KEYS.slice(0, 2)]);
    expect(world.state).toEqual({ phase: 'playing', stolen: 0 });
    play(world, WIN_BY_KEYS.slice(2));
    expect(world.state).toEqual({ phase: 'won', stolen: 4 });
    expect(world.objects()).toHaveLength(objectCount);
  });

  it('puts the treasures back on R', async () => {
    const world = await openGame();
    play(world, WIN_BY_TAPS.slice(0, 3));
    expect(world.state.stolen).toBe(2);
    play(world, [{ key: 'r', steps: 60 }]);
    expect(world.state).toEqual({ phase: 'playing', stolen: 0 });
    for (const treasure of spawned(world, 'treasure')) expect(treasure.state).toMatchObject(treasure.getPosition());
  });

  it('keeps everybody out of the walls, whatever the player does', async () => {
    const world = await openGame();
    const people = [world.get('thief'), ...spawned(world, 'guard')];
    const strays = new Set();
    world.frame$.subscribe(() => {
      for (const person of people) {
        const { x, y } = person.getPosition();
        if (!isFloor(x, y)) strays.add(person.getName());
      }
    });
    const tap = fc.record({ x: fc.integer({ min: -480, max: 480 }), y: fc.integer({ min: -304, max: 304 }) });
    const key = fc.constantFrom('left', 'right', 'up', 'down', undefined);
    const move = fc.record({ key, tap, steps: fc.integer({ min: 1, max: 150 }) });
    play(world, fc.sample(move, { seed: 1, numRuns: 150 }));
    expect([...strays]).toEqual([]);
  });
});

describe('the thief', () => {
  it('slides along a wall', async () => {
    const { world, thief } = await startGame();
    thief.setPosition(tile(1, 15));
    world.input('onKeyDown', { keyName: 'left' });
    play(world, [{ key: 'up', steps: 20 }]);
    expect(thief.getPosition().x).toBeGreaterThan(tile(0.5, 0).x);
    expect(thief.getPosition().y).toBeLessThan(tile(0, 14.1).y);
  });

  it('obeys a tap that comes just as a key is let go', async () => {
    const { world, thief } = await startGame();
    play(world, [
      { key: 'up', steps: 10 },
      { tap: tile(2, 13), steps: 90 },
    ]);
    expect(thief.getPosition()).toEqual(tile(2, 13));
  });

  it('follows a drag, but not a pointer that has been lifted', async () => {
    const { world, thief } = await startGame();
    world.input('onMouseDown', { screenPosition: tile(2, 16) });
    world.input('onMouseMove', { screenPosition: tile(6, 13) });
    world.input('onMouseUp', { screenPosition: tile(6, 13) });
    world.input('onMouseMove', { screenPosition: tile(2, 12) });
    world.step(90);
    expect(thief.getPosition()).toEqual(tile(6, 13));
  });
});

describe('a guard', () => {
  it.each([
    ['sees what is ahead', tile(20, 15), tile(20, 12), true],
    ['does not see what is behind', tile(20, 12), tile(20, 15), false],
    ['does not see beyond the torch', tile(20, 16), tile(20, 11), false],
    ['does not see through an exhibit', tile(15, 15), tile(15, 12), false],
    ['does not see through a wall', tile(12, 11), tile(12, 8), false],
  ])('%s', async (_, guardAt, thiefAt, expected) => {
    const { world, thief, guards } = await startGame();
    const [guard] = guards;
    let seen = false;
    guard.event$('sighting').subscribe(() => {
      seen = true;
    });
    // Without its chart it stands still, facing up.
    guard.setFlowChart(null);
    guard.process('begin');
    guard.setPosition(guardAt);
    thief.setPosition(thiefAt);
    world.step(12);
    expect(seen).toBe(expected);
  });

  it('only comes to look after a glimpse', async () => {
    const { world, thief, guards } = await startGame();
    const entered = watchChart(world, guards[2]);
    thief.setPosition(tile(11, 15));
    for (let i = 0; i < 600 && !entered.includes('doubt'); i++) world.step();
    thief.setPosition(tile(2, 16));
    world.step(600);
    expect(entered.slice(0, 6)).toEqual(['doubt', 'mutter', 'stare', 'lookAgain', 'investigate', 'search']);
    expect(entered).not.toContain('chase');
  });

  it('raises an alarm that interrupts the others, who all chase, give up and go back on patrol', async () => {
    const { world, thief, guards } = await startGame();
    const charts = guards.map((guard) => watchChart(world, guard));
    thief.setPosition(tile(11, 15));
    for (let i = 0; i < 600 && !charts[2].includes('raiseAlarm'); i++) world.step();
    expect(guards.map(activeIn)).toEqual([['chase'], ['chase'], ['chase']]);

    thief.setPosition(tile(1, 16));
    world.step(1500);
    for (const entered of charts) {
      const afterChase = entered.slice(entered.lastIndexOf('chase') + 1);
      expect(afterChase.slice(0, 6)).toEqual(['puzzled', 'search', 'giveUp', 'goBack', 'beat', 'walk']);
    }
  });
});
