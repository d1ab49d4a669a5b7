import {
  ClickToMove,
  createWorld,
  Draggable,
  defineBehavior,
  distance,
  Follow,
  KeyboardControl,
  SceneObject,
} from 'flowstage';
import { describe, expect, it } from 'vitest';

const BOX = [{ image: 'procedural_square', size: { x: 40, y: 40 } }];
const using = (name, state = {}) => [{ name, properties: { state } }];
const at = (x, y, button = 0) => ({ screenPosition: { x, y }, button });
const near = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y) });

function sceneWith(name, state = {}, others = []) {
  const world = createWorld();
  world.load({ scene: 1, sceneObjects: [{ name: 'hero', sprites: BOX, behaviors: using(name, state) }, ...others] });
  return { world, hero: world.get('hero') };
}

describe('KeyboardControl', () => {
  it('moves while an arrow or a letter is down, no faster on a diagonal', () => {
    const { world, hero } = sceneWith('KeyboardControl', { speed: 60 });
    world.input('onKeyDown', { keyName: 'right' });
    world.step(11);
    expect(hero.getPosition()).toEqual(near(10, 0));
    world.input('onKeyDown', { keyName: 'w' });
    world.step();
    expect(hero.getVelocity()).toEqual(near(60 * Math.SQRT1_2, -60 * Math.SQRT1_2));
    world.input('onBlur');
    world.step();
    expect(hero.isMoving()).toBe(false);
  });

  it('leaves another motion alone, even one that starts as the key is let go', () => {
    const { world, hero } = sceneWith('KeyboardControl');
    world.input('onKeyDown', { keyName: 'left' });
    world.step(5);
    world.input('onKeyUp', { keyName: 'left' });
    hero.moveTo(100, 100, 600);
    world.step(30);
    expect(hero.getPosition()).toEqual({ x: 100, y: 100 });
  });

  it('takes other keys, and stops when it is disabled', () => {
    const { world, hero } = sceneWith('KeyboardControl', { up: ['i'] });
    world.input('onKeyDown', { keyName: 'i' });
    world.step();
    expect(hero.getVelocity()).toEqual({ x: 0, y: -200 });
    hero.getBehavior(KeyboardControl).state.enabled = false;
    world.step();
    expect(hero.isMoving()).toBe(false);
  });
});

describe('ClickToMove', () => {
  it('goes to the point of the world that was clicked', () => {
    const { world, hero } = sceneWith('ClickToMove');
    world.camera.setPosition({ x: 50, y: 0 });
    world.input('onClick', at(100, 80));
    world.step(60);
    expect(hero.getPosition()).toEqual(near(150, 80));
  });

  it('ignores other buttons, consumed clicks, and all while it is disabled', () => {
    const { world, hero } = sceneWith('ClickToMove', {}, [{ name: 'menu', position: { x: 90, y: 0 }, sprites: BOX }]);
    world.get('menu').addBehavior(defineBehavior({ name: 'Button', on: { onClick: () => true } }));
    world.input('onClick', at(200, 0, 2));
    world.input('onClick', at(90, 0));
    world.step();
    hero.getBehavior(ClickToMove).state.enabled = false;
    world.input('onClick', at(200, 0));
    world.step();
    expect(hero.isMoving()).toBe(false);
  });
});

describe('Follow', () => {
  const fox = { name: 'fox', position: { x: 300, y: 400 } };

  it('comes to its distance, rests, and sets off again when the target moves', () => {
    const { world, hero } = sceneWith('Follow', { target: 'fox', distance: 50, speed: 450 }, [fox]);
    world.step(31);
    expect(hero.getPosition()).toEqual(near(135, 180));
    world.step(40);
    expect(hero.getPosition()).toEqual(near(270, 360));
    expect(hero.isMoving()).toBe(false);
    world.get('fox').setPosition(0, 0);
    world.step(70);
    expect(distance(hero, world.get('fox'))).toBeCloseTo(50);
  });

  it('stops when the target leaves, and leaves other motions alone until one comes', () => {
    const { world, hero } = sceneWith('Follow', { target: 'fox' }, [fox]);
    world.step(5);
    world.remove('fox');
    world.step();
    expect(hero.isMoving()).toBe(false);
    hero.moveTo(-10, 0, 600);
    world.step(10);
    expect(hero.getPosition()).toEqual({ x: -10, y: 0 });
    world.add(new SceneObject(fox));
    world.step();
    expect(hero.getTargetPosition()).toEqual(fox.position);
  });
});

describe('Draggable', () => {
  it('keeps its grip on a pointer that outruns it, and tells of the start, each move and the end', () => {
    const { world, hero } = sceneWith('Draggable');
    const heard = [];
    for (const name of ['onDragStart', 'onDrag', 'onDragEnd'])
      hero.event$(name).subscribe((place) => heard.push([name, place.x, place.y]));
    world.input('onMouseDown', at(10, 5));
    world.input('onMouseMove', at(210, 105));
    world.step(3);
    world.input('onMouseUp', at(310, 5));
    world.step();
    world.input('onMouseMove', at(305, 0));
    world.step();
    expect(heard).toEqual([
      ['onDragStart', 0, 0],
      ['onDrag', 200, 100],
      ['onDrag', 300, 0],
      ['onDragEnd', 300, 0],
    ]);
  });

  it('picks up one object of a pile, keeps to an axis, and lets go when it is disabled', () => {
    const twin = { name: 'twin', sprites: BOX, behaviors: using('Draggable', { axis: 'x' }) };
    const { world } = sceneWith('Draggable', { axis: 'x' }, [twin]);
    const places = () => world.objects().map((object) => Object.values(object.getPosition()).join());
    world.input('onMouseDown', at(0, 0));
    world.input('onMouseMove', at(100, 100));
    world.step();
    for (const object of world.objects()) object.getBehavior(Draggable).state.enabled = false;
    world.input('onMouseMove', at(200, 100));
    world.step();
    expect(places().sort()).toEqual(['0,0', '100,0']);
  });
});

it.each([
  ['KeyboardControl', {}],
  ['ClickToMove', {}],
  ['Follow', { target: 'fox' }],
  ['Draggable', {}],
])('a save lists nothing for %s, and carries on in another world', (name, state) => {
  const { world } = sceneWith(name, state, [{ name: 'fox', position: { x: 300, y: 0 } }]);
  world.input('onKeyDown', { keyName: 'd' });
  world.input('onClick', at(300, 0));
  world.input('onMouseDown', at(5, 5));
  world.step(10);
  const save = world.snapshot();
  expect([save.restarted, save.unsaved]).toEqual([[], []]);
  const other = createWorld();
  other.restore(JSON.stringify(save));
  const [expected, actual] = [world, other].map((each) => {
    each.step(5);
    each.input('onKeyUp', { keyName: 'd' });
    each.input('onClick', at(-100, 50));
    each.step(20);
    return each.get('hero').getPosition();
  });
  expect(actual).toEqual(expected);
  expect(actual).not.toEqual({ x: 0, y: 0 });
});

it.each([
  ['KeyboardControl', { speed: 0 }, 'KeyboardControl: speed must be above 0'],
  ['KeyboardControl', { left: 'q' }, 'KeyboardControl: left must be a list of key names'],
  ['ClickToMove', { sped: 3 }, 'did you mean speed'],
  ['Follow', { distance: -1 }, 'Follow: distance must be at least 0'],
  ['Draggable', { enabled: 'no' }, 'Draggable: enabled must be true or false'],
  ['Dragable', {}, 'did you mean Draggable'],
])('a scene that gives %s the state %j is refused', (name, state, message) => {
  expect(() => sceneWith(name, state)).toThrow(message);
});

it('a setting beside state is refused', () => {
  const follower = new SceneObject({ behaviors: [{ name: 'Follow', properties: { target: 'fox' } }] });
  expect(() => createWorld().add(follower)).toThrow('"target" is a setting, so it goes inside "state"');
});

it("a game's own behaviour takes the name of a ready one, in a save too", () => {
  const Own = defineBehavior({ name: Follow.name });
  const world = createWorld();
  world.add(new SceneObject({ name: 'hero', behaviors: [Own] }));
  world.restore(world.snapshot());
  expect(world.get('hero').getBehavior()).toBeInstanceOf(Own);
});

it('distance takes points and objects, and refuses what has no place', () => {
  expect(distance({ x: 3, y: 4 }, new SceneObject())).toBe(5);
  expect(() => distance({ x: 0, y: 0 }, undefined)).toThrow('distance: b must be an object with x and y');
});
