import { describe, expect, it, vi } from 'vitest';
import { world } from '../../../runtime/hosts/wade/game.ts';
import {
  _,
  Animation,
  addQuietly,
  coreOf,
  Path,
  SceneObject,
  SceneObjectGroup,
  Sprite,
  TextSprite,
} from '../../../runtime/hosts/wade/objects/index.ts';
import { SceneObject as CoreObject } from '../../../runtime/index.ts';
import { step, thrown, useEmptyScene, wade } from './objects-support.ts';

useEmptyScene();
const square = (x = 0, y = 0, name?) => new SceneObject(new Sprite('procedural_square'), 0, x, y, name);

describe('the registry', () => {
  it('names the unnamed, and gives null for a missing name', () => {
    const object = wade.addSceneObject(square());
    expect(object.getName()).toMatch(/^__wade/);
    expect(wade.getSceneObject(object.getName())).toBe(object);
    expect([wade.getSceneObject('nobody'), wade.getSceneObject('toString')]).toEqual([null, null]);
  });

  it('leaves a name with its first holder, and frees it when either leaves', () => {
    const [first, second] = [wade.addSceneObject(square(0, 0, 'a')), wade.addSceneObject(square(0, 0, 'a'))];
    expect(_.a).toBe(first);
    expect(second.getName()).toBe('a');
    wade.removeSceneObject(second);
    expect(wade.getSceneObject('a')).toBeNull();
    const third = wade.addSceneObject(square(0, 0, 'a'));
    expect(world.get('a')).toBe(third);
    expect(_.a).toBe(third);
    expect(first.isInScene()).toBe(true);
  });

  it('sends onAddToScene once and at once, and onRemoveFromScene while the name still holds', () => {
    const seen = [];
    const object = square(0, 0, 'a');
    object.onAddToScene = (params) => seen.push(params);
    object.onRemoveFromScene = () => seen.push(wade.getSceneObject('a') === object);
    wade.addSceneObject(object, true, 7);
    wade.addSceneObject(object, true, 8);
    for (const given of ['a', object, null]) wade.removeSceneObject(given);
    expect(seen).toEqual([7, true]);
    const announce = addQuietly(object, true, 9);
    expect(seen).toHaveLength(2);
    announce();
    expect(seen).toEqual([7, true, 9]);
  });

  it('clears newest first, and then paths and groups', () => {
    const gone = [];
    for (const name of 'ab') wade.addSceneObject(square(0, 0, name)).onRemoveFromScene = () => gone.push(name);
    wade.addPath(new Path([], 'lane'));
    wade.addSceneObjectGroup(new SceneObjectGroup({ name: 'both', sceneObjectNames: ['a', 'b'] }));
    expect(_.both.getName()).toBe('both');
    wade.clearScene();
    expect(gone).toEqual(['b', 'a']);
    expect(_).toEqual({});
  });

  it('answers queries with groups, comparing loosely', () => {
    const [a, b] = [wade.addSceneObject(square(0, 0)), wade.addSceneObject(square(100, 0))];
    Object.assign(a, { kind: 1 });
    Object.assign(b, { kind: 0 });
    expect([...wade.getSceneObjects('kind', '1')]).toEqual([a]);
    const group = wade.getSceneObjects('kind');
    expect(Array.isArray(group)).toBe(true);
    const keys = [];
    for (const key in group) keys.push(key);
    expect(keys).toEqual(['0', '1']);
    group.translateGroup(1, 2);
    expect(group.getPosition()).toEqual([
      { x: 1, y: 2 },
      { x: 101, y: 2 },
    ]);
    b.setVisible(false);
    expect(wade.getObjectsInArea({ minX: 117, minY: 0, maxX: 200, maxY: 1 })[0]).toBe(b);
  });
});

describe('an object', () => {
  it('leaves every field to the game, and does not call through its methods', () => {
    const object = wade.addSceneObject(square());
    expect([object.state, object.run, object.update, object.clock]).toEqual(Array(4).fill(undefined));
    Object.assign(object, { state: 'idle', clock: 3, setPosition: null, process: null, onMoveComplete: vi.fn() });
    object.moveTo(10, 0, 600);
    step();
    expect(object.onMoveComplete).toHaveBeenCalledOnce();
    expect(object._position.x).toBe(10);
    expect(object._sprites[0]).toBe(object.getSprite());
    expect(JSON.parse(JSON.stringify(object))).toEqual({ state: 'idle', clock: 3, setPosition: null, process: null });
  });

  it('can be inherited from in the old style', () => {
    function Ship(x) {
      SceneObject.call(this, new Sprite(), null, x, 0);
    }
    Ship.prototype = new SceneObject();
    const [a, b] = [new Ship(1), new Ship(2)];
    expect([a.getPosition().x, b.getPosition().x]).toEqual([1, 2]);
    expect(a.clone()).toBeInstanceOf(Ship);
  });

  it('reads a record in order, skips what is faulty, and writes it back', () => {
    vi.stubGlobal('Brain', function () {
      this.level = 1;
    });
    const object = new SceneObject({
      name: 'a',
      sprites: [
        { image: 'strip.png', size: { x: 5, y: 6 } },
        { type: 'TextSprite', text: 0 },
      ],
      functions: { who: 'function () { return this; };', bad: 'function (', clash: 'function () {}' },
      properties: { clash: 1 },
      behaviors: [{ name: 'Missing' }, { name: 'Brain', properties: { level: 2 } }],
      addToScene: { autoListen: true },
    });
    expect([object.who(), object.bad, object.clash, object.isInScene()]).toEqual([object, undefined, 1, true]);
    expect(object.getBehavior('Brain')).toMatchObject({ level: 2, name: 'Brain' });
    const data = object.serialize(false, null, true);
    wade.clearScene();
    expect(new SceneObject(data).serialize(false, null, true)).toEqual(data);
    expect(console.error).toHaveBeenCalledTimes(2);
  });

  it('is hidden and deaf as a template, whose clones are neither', () => {
    function Counter() {
      this.name = 'Counter';
      this.counts = [0];
      this.onUpdate = () => void this.counts[0]++;
    }
    const template = new SceneObject(new Sprite('procedural_square'), Counter, 0, 0, 't');
    template.setAsTemplate();
    wade.addSceneObject(template);
    const clone = wade.addSceneObject(template.clone());
    step(2);
    expect([template.isVisible(), clone.isVisible(), clone.isTemplate()]).toEqual([false, true, false]);
    expect([template, clone].map((object) => object.getBehavior().counts)).toEqual([[0], [2]]);
    expect(clone.getBehavior('Counter').owner).toBe(clone);
  });

  it('jumps with no event where a move has no length, and keeps its velocity outside the scene', () => {
    const object = Object.assign(wade.addSceneObject(square()), { onMoveComplete: vi.fn() });
    object.moveTo(0, 0, 100);
    step();
    object.setVelocity({ x: 60, y: 0 });
    wade.removeSceneObject(object);
    step(5);
    wade.addSceneObject(object);
    step(2);
    expect(object.getPosition().x).toBeCloseTo(2);
    expect(object.onMoveComplete).not.toHaveBeenCalled();
  });

  it('finds overlaps before it is added', () => {
    const wall = wade.addSceneObject(square());
    expect(square(32, 0).getOverlappingObjects()[0]).toBe(wall);
  });

  it('follows a path, in a straight line where a curve has no flags', () => {
    const nodes = [{ position: { x: 0, y: 0 }, tweenType: 'cubic' }, { position: { x: 60, y: 0 } }];
    const path = wade.addPath(new Path(nodes, 'lane'));
    const object = wade.addSceneObject(new SceneObject({ path: 'lane' }));
    step(15);
    expect(object.getPosition().x).toBeCloseTo(15);
    expect(object.getPath()).toBe(path);
  });

  it('has streams, Flowstage charts and a core view', () => {
    const object = wade.addSceneObject(square(0, 0, 'a'));
    const view = coreOf(object);
    expect(view).toBeInstanceOf(CoreObject);
    view.run(object.moveTo$(2, 0, 60));
    step(2);
    expect(view.getPosition().x).toBe(2);
    const nodes = { make: { do: 'spawn', with: { template: 'b', x: 9 }, next: 'go' }, go: { do: 'remove' } };
    wade.addSceneObject(square(0, 0, 'b'));
    object.setFlowChart({ flow: 1, start: 'make', nodes });
    expect(thrown).toEqual([]);
    expect(wade.getSceneObject('a')).toBeNull();
    expect(wade.getSceneObjects()[1].getPosition().x).toBe(9);
  });
});

describe('a sprite', () => {
  it('has its size outside the scene, and keeps it for a new image unless told', () => {
    const sprite = new Sprite('strip.png');
    sprite.setImageFile('procedural_star');
    expect(sprite.getSize()).toEqual({ x: 80, y: 10 });
    sprite.setImageFile('procedural_star', true);
    expect(sprite.getSize()).toEqual({ x: 32, y: 32 });
    const blank = new Sprite();
    expect(blank.getSize()).toEqual({ x: 1, y: 1 });
    blank.setImageFile('strip.png');
    expect(blank.getSize()).toEqual({ x: 80, y: 10 });
  });

  it('from a record has a scale factor of 1 until it is resized', () => {
    const walk = { image: 'strip.png', numCells: { x: 4, y: 1 }, autoResize: true };
    const record = { image: 'strip.png', size: { x: 20, y: 10 }, animations: { walk } };
    const [kept, resized] = [new Sprite(record), new Sprite(record)];
    resized.setSize(160, 20);
    for (const sprite of [kept, resized]) sprite.playAnimation('walk');
    expect([kept.getSize(), resized.getSize()]).toEqual([
      { x: 20, y: 10 },
      { x: 40, y: 20 },
    ]);
  });

  it('plays its first animation at once, even one that another sprite has', () => {
    const animation = new Animation('strip.png', 4, 1, 60);
    const objects = [0, 1].map(() => {
      const sprite = new Sprite();
      sprite.addAnimation('boom', animation);
      return wade.addSceneObject(Object.assign(new SceneObject(sprite), { onAnimationEnd: vi.fn() }));
    });
    step(4);
    for (const object of objects) {
      expect(object.getSprite().getSize()).toEqual({ x: 20, y: 10 });
      expect(object.onAnimationEnd).toHaveBeenCalledExactlyOnceWith({ name: 'boom' });
    }
  });

  it('holds a position of its own until its owner moves', () => {
    const object = wade.addSceneObject(square(5, 5));
    object.getSprite().setPosition(50, 60);
    step();
    expect(object.getSprite().boundingBox).toEqual({ minX: 34, minY: 44, maxX: 66, maxY: 76 });
    object.setPosition(5, 5);
    expect(object.getSprite().getPosition()).toEqual({ x: 5, y: 5 });
  });

  it('of text has 11 units of padding', () => {
    const text = new TextSprite('abc');
    expect(text.getSize().x).toBeCloseTo(text.getLineWidth(0) + 11);
  });
});

it('throws nothing at a game, whatever it passes to a method', () => {
  const junk = [undefined, null, Number.NaN, -1, 0, '3', 'x', {}, [], true];
  const makers = [
    () => wade.addSceneObject(square()),
    () => wade.addSceneObject(square()).getSprite(),
    () => new TextSprite('a'),
    () => new Animation('strip.png', 4),
    () => new Path([{}, {}]),
  ];
  const needsBrowser = ['draw', 'drawToImage', 'cache', 'setPixelShader'];
  for (const make of makers) {
    for (const name of Object.keys(Object.getPrototypeOf(make())).filter((key) => !needsBrowser.includes(key))) {
      for (const value of junk) {
        const target = make();
        expect(() => target[name](value, value, value), `${name}(${value})`).not.toThrow();
        step();
        wade.clearScene();
      }
    }
  }
  for (const Class of [SceneObject, Sprite, TextSprite, Animation, Path, SceneObjectGroup]) {
    for (const value of junk) expect(() => new Class(value, value, value, value, value)).not.toThrow();
  }
});
