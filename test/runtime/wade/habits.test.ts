import { describe, expect, it } from 'vitest';
import { SceneObject, Sprite, TextSprite } from '../../../runtime/hosts/wade/objects/index.ts';
import { step, thrown, useEmptyScene, wade } from './objects-support.ts';

useEmptyScene();

function counter() {
  const object = Object.assign(new SceneObject(), { calls: 0 });
  object.count = () => void object.calls++;
  return object;
}

describe('a schedule outside the scene', () => {
  it('brings back an object that was removed', () => {
    const object = wade.addSceneObject(new SceneObject());
    object.respawn = () => void wade.addSceneObject(object);
    wade.removeSceneObject(object);
    object.schedule(50, 'respawn');
    step(2);
    expect(object.isInScene()).toBe(false);
    step();
    expect(object.isInScene()).toBe(true);
  });

  it('fires once, on time, if the object is added meanwhile', () => {
    const object = counter();
    object.schedule(50, 'count');
    step(2);
    wade.addSceneObject(object);
    step();
    expect(object.calls).toBe(1);
    step(5);
    expect(object.calls).toBe(1);
  });

  it('is cancelled by unschedule and by removal', () => {
    const [first, second] = [counter(), counter()];
    for (const object of [first, second]) object.schedule(50, 'count');
    first.unschedule('count');
    wade.removeSceneObject(wade.addSceneObject(second));
    step(5);
    expect([first.calls, second.calls]).toEqual([0, 0]);
  });
});

describe('a sprite that two objects were given', () => {
  it('stays listed by both, and shows on the one that was added last', () => {
    const [shared, own] = [new Sprite('strip.png'), new Sprite('strip.png')];
    const first = new SceneObject([shared, own], null, 10, 0);
    first.setSpriteOffset(0, { x: 1, y: 2 });
    const second = new SceneObject(shared, null, 50, 0);
    expect(first.getSpriteCount()).toBe(2);
    expect(first.getSprite(0)).toBe(shared);
    wade.addSceneObject(first);
    expect(shared.getPosition()).toEqual({ x: 11, y: 2 });
    expect(first.getSprite(1)).toBe(own);
    wade.addSceneObject(second);
    expect(shared.getPosition()).toEqual({ x: 50, y: 0 });
  });

  it('stays with the second once the first has given it up', () => {
    const first = new SceneObject(new Sprite('strip.png'));
    const second = new SceneObject(first.getSprite());
    first.removeAllSprites();
    wade.addSceneObject(first);
    expect(first.getSpriteCount()).toBe(0);
    expect(second.getSprite().getSceneObject()).toBe(second);
  });
});

it('finds a template among overlapping objects, as it does any hidden sprite', () => {
  const [template, near, above] = [1, 1, 2].map((layer) => new SceneObject(new Sprite('strip.png', layer)));
  template.setAsTemplate();
  for (const object of [template, near, above]) wade.addSceneObject(object);
  const names = (objects) => objects.map((object) => object.getName());
  expect(names(near.getOverlappingObjects())).toEqual(names([template]));
  expect(names(above.getOverlappingObjects())).toEqual([]);
  expect(names(above.getOverlappingObjects(true))).toEqual(names([template, near]));
});

describe("a game's handlers", () => {
  it('can be run on a template by process, but not by an event', () => {
    const template = counter();
    template.setAsTemplate();
    wade.addSceneObject(template).process('count');
    template.processEvent('count');
    expect(template.calls).toBe(1);
  });

  it('may chain moves from onAddToScene, and clear the scene in mid-step', () => {
    const notes = [];
    for (const name of ['a', 'b']) {
      const object = new SceneObject(new Sprite('strip.png'));
      object.onAddToScene = () => object.moveTo(2, 0, 60);
      object.onRemoveFromScene = () => {
        notes.push(`${name} left`);
        wade.removeSceneObject(object);
      };
      object.onMoveComplete = () => {
        const { x } = object.getPosition();
        notes.push(`${name} ${x}`);
        if (x === 2) object.moveTo(4, 0, 60);
        else wade.clearScene();
      };
      wade.addSceneObject(object);
    }
    step(6);
    expect(notes).toEqual(['a 2', 'b 2', 'a 4', 'b left', 'a left']);
    expect(thrown).toEqual([]);
  });

  it('may change what a getter gave them', () => {
    const object = wade.addSceneObject(new SceneObject([new Sprite('strip.png'), new TextSprite('a')]));
    object.moveTo(9, 9, 1);
    const getters = [
      [object, 'getPosition getVelocity getTargetPosition getSpriteOffset getAlignment'],
      [object.getSprite(0), 'getPosition getSize getSortPoint getScaleFactor getImageArea'],
      [object.getSprite(1), 'getPosition getSize getSortPoint'],
    ];
    for (const [holder, names] of getters) {
      for (const name of names.split(' ')) {
        const before = { ...holder[name]() };
        Object.assign(holder[name](), { x: 77, minX: 77 });
        expect(holder[name](), name).toEqual(before);
      }
    }
  });
});
