import { describe, expect, it, vi } from 'vitest';
import { createPseudoArray } from '../../../runtime/hosts/wade/host/pseudo-array.ts';
import { SceneObject, Sprite } from '../../../runtime/hosts/wade/objects/index.ts';
import { exportScene } from '../../../runtime/hosts/wade/scenes/export-scene.ts';
import { thrown, useEmptyScene, wade } from './objects-support.ts';

useEmptyScene();

/** A field that cannot be redefined, and that lists what is written to it. */
function defineSetting(holder, name) {
  Object.defineProperty(holder, name, {
    enumerable: true,
    get() {
      return logOf(this).at(-1) ?? 0;
    },
    set(value) {
      logOf(this).push(value);
    },
  });
}

const logs = new WeakMap();
const logOf = (holder) => logs.get(holder) ?? logs.set(holder, []).get(holder);

function OnInstance() {
  defineSetting(this, 'mass');
}
function OnPrototype() {}
defineSetting(OnPrototype.prototype, 'mass');

function withBehavior(Class, properties) {
  vi.stubGlobal(Class.name, Class);
  return new SceneObject({ behaviors: [{ name: Class.name, properties }] });
}

describe.each([OnInstance, OnPrototype])('a behaviour like $name', (Class) => {
  it("has its setter called once with a record's value", () => {
    expect(logOf(withBehavior(Class, { mass: 21 }).getBehavior())).toEqual([21]);
    expect(logOf(new SceneObject().addBehavior({ name: Class.name, properties: { mass: 3 } }))).toEqual([3]);
    expect(thrown).toEqual([]);
  });

  it('is cloned through its setter, and the two then differ', () => {
    const original = withBehavior(Class, { mass: 7 });
    const copy = original.clone().getBehavior();
    copy.mass = 8;
    expect([logOf(original.getBehavior()), logOf(copy)]).toEqual([[7], [7, 8]]);
  });

  it('comes back from an exported scene', () => {
    wade.addSceneObject(withBehavior(Class, { mass: 5 }));
    const [record] = JSON.parse(exportScene(true)).sceneObjects;
    wade.clearScene();
    expect(logOf(new SceneObject(record).getBehavior())).toEqual([5]);
  });
});

describe('accessors', () => {
  it('are not read when the behaviour is made, and a setter can find the behaviour on its owner', () => {
    const seen = [];
    function Probe() {
      Object.defineProperty(this, 'depth', {
        enumerable: true,
        get: () => seen.push('read'),
        set: () => seen.push(this.owner.getBehavior('Probe') === this),
      });
    }
    withBehavior(Probe, { depth: 1 });
    expect(seen).toEqual([true]);
  });

  it('that are read-only or throw cost no other field', () => {
    function Awkward() {
      const fail = () => {
        throw new Error('no body yet');
      };
      Object.defineProperties(this, {
        area: { enumerable: true, get: () => 4 },
        speed: { enumerable: true, get: fail, set: fail },
      });
    }
    const object = withBehavior(Awkward, { area: 9, speed: 1, label: 'crate' });
    expect(object.clone().getBehavior().label).toBe('crate');
    expect(object.serialize().behaviors[0].properties).toEqual({ area: 4, label: 'crate' });
    expect(thrown.map(String)).toEqual(Array(3).fill('Error: no body yet'));
  });

  it('over a pseudo-array keep their own list through a clone and a record', () => {
    function Hull() {
      const shapes = createPseudoArray(4);
      Object.defineProperty(this, 'shapes', {
        enumerable: true,
        get: () => shapes,
        set(list) {
          shapes.length = 0;
          shapes.push(...Array.from(list));
        },
      });
    }
    const object = withBehavior(Hull, { shapes: [{ radius: 2 }] });
    for (const other of [object.clone(), new SceneObject(JSON.parse(object.serialize(true)))]) {
      expect(Array.from(other.getBehavior().shapes)).toEqual([{ radius: 2 }]);
      expect(other.getBehavior().shapes[0]).not.toBe(object.getBehavior().shapes[0]);
    }
  });

  it('of objects and sprites run too', () => {
    class Crate extends SceneObject {}
    class Decal extends Sprite {}
    for (const Class of [Crate, Decal]) defineSetting(Class.prototype, 'wear');
    const crate = new Crate({ sprites: [new Decal({ properties: { wear: 2 } })], properties: { wear: 1 } });
    const copy = crate.clone();
    expect([crate, crate.getSprite(), copy, copy.getSprite()].map(logOf)).toEqual([[1], [2], [1], [2]]);
  });
});

describe('a behaviour with a clone function', () => {
  function Voucher() {
    this.number = 1;
  }
  Voucher.prototype.clone = function (newOwner) {
    newOwner.used = false;
    return Object.assign(new Voucher(), { number: this.number + 1 });
  };

  it("makes its own copy, after the owner's fields are copied, and keeps its place", () => {
    const object = Object.assign(new SceneObject(0, [Voucher, OnInstance]), { used: true });
    const copy = object.clone();
    expect(copy.getBehaviors().map((behavior) => behavior.constructor)).toEqual([Voucher, OnInstance]);
    expect([copy.getBehavior().number, copy.used, object.used]).toEqual([2, false, true]);
    expect(copy.getBehavior().owner).toBe(copy);
    expect(copy.clone().getBehavior('Voucher').number).toBe(3);
  });

  it('is asked for each cell of a grid', () => {
    const grid = new SceneObject(new Sprite('strip.png'), Voucher).toGrid(3, 1);
    expect(grid.flat().map((object) => object.getBehavior().number)).toEqual([1, 2, 2]);
  });

  it('is named in an error if it returns nothing', () => {
    const object = new SceneObject(0, Voucher);
    object.getBehavior().clone = () => {};
    expect(object.clone().getBehaviors()).toEqual([]);
    expect(console.error).toHaveBeenCalledWith(expect.stringContaining('"Voucher" returned no object'));
  });
});
