import fc from 'fast-check';
import { checksumOf, createWorld, record, replay, SceneObject } from 'flowstage';
import { describe, expect, it, vi } from 'vitest';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { box, collect, stage } from '../stage.ts';

const finger = (pointerId, x, y = 0) => ({ pointerId, screenPosition: { x, y } });
const mouse = (x, more = {}) => ({ ...finger(1, x), button: 0, ...more });
const thing = (name, x, more = {}) => ({ name, position: { x, y: 0 }, sprites: [box(40)], ...more });
const crate = (name, x) => thing(name, x, { behaviors: ['Draggable'] });
/** As the first format has it: one position, and one set of buttons. */
const withoutPointers = (world) =>
  JSON.stringify(world.snapshot(), (key, value) => (key === 'pointers' ? undefined : value));

function scene(...events) {
  const { world, add, errors } = stage();
  const heard = [];
  const put = (data) => {
    const object = add(data);
    for (const event of events) object.event$(event).subscribe(() => heard.push(`${data.name} ${event}`));
    return object;
  };
  /** Sends names and payloads in turn, takes a step, and gives what was heard. */
  const send = (...inputs) => {
    for (let i = 0; i < inputs.length; i += 2) world.input(inputs[i], inputs[i + 1]);
    world.step();
    expect(errors).toEqual([]);
    return heard.splice(0);
  };
  return { world, put, send, xOf: (name) => world.get(name).getPosition().x };
}

describe('fingers', () => {
  it('each have a position and a button', () => {
    const { world, send } = scene();
    send('onMouseDown', finger(2, 10), 'onMouseDown', finger(3, 90));
    expect([world.getMousePosition(2).x, world.getMousePosition().x]).toEqual([10, 90]);
    send('onMouseUp', finger(3, 90));
    expect([world.isMouseDown(), world.isMouseDown(0, 2), world.isMouseDown(0, 3)]).toEqual([true, true, false]);
    expect([world.getMousePosition().x, world.getMousePosition(3)]).toEqual([10, undefined]);
  });

  it('drag two objects at once, through a save', () => {
    const { world, put, send, xOf } = scene();
    put(crate('a', -100));
    put(crate('b', 100));
    send('onMouseDown', finger(2, -100), 'onMouseDown', finger(3, 110));
    world.restore(JSON.stringify(world.snapshot()));
    send('onMouseMove', finger(3, 310), 'onMouseMove', finger(2, -300), 'onMouseUp', finger(2, -300));
    send('onMouseMove', finger(3, 210));
    expect([xOf('a'), xOf('b')]).toEqual([-300, 200]);
  });

  it('do not hand an object over when the one that holds it lifts', () => {
    const { put, send, xOf } = scene('onDragStart', 'onDragEnd');
    put(crate('a', 0));
    expect(send('onMouseDown', finger(2, 0), 'onMouseDown', finger(3, 15))).toEqual(['a onDragStart']);
    expect(send('onMouseUp', finger(2, 0), 'onMouseMove', finger(3, 99))).toEqual(['a onDragEnd']);
    expect(xOf('a')).toBe(0);
  });

  it('can drop an object and pick it up again within a step', () => {
    const { put, send, xOf } = scene('onDragStart', 'onDragEnd');
    put(crate('a', 0));
    send('onMouseDown', finger(2, 0));
    expect(send('onMouseUp', finger(2, 0), 'onMouseDown', finger(3, 15))).toEqual(['a onDragEnd', 'a onDragStart']);
    send('onMouseMove', finger(3, 115));
    expect(xOf('a')).toBe(100);
  });

  it('carry on a drag from a save that knew only one pointer', () => {
    const { world, put, send, xOf } = scene();
    put(crate('a', 0));
    send('onMouseDown', mouse(0));
    world.restore(withoutPointers(world));
    send('onMouseMove', finger(1, 70));
    send('onMouseUp', mouse(80));
    send('onMouseMove', finger(1, 200));
    expect([xOf('a'), world.isMouseDown()]).toEqual([80, false]);
  });

  it('keep a dragged object under them, and hovered, while a handler moves the camera', () => {
    const { world, put, send, xOf } = scene('onMouseOut');
    put(crate('a', 0));
    const hero = put({ name: 'hero' });
    hero.onUpdate = () => hero.setPosition(xOf('hero') + 100, 0);
    send('onMouseDown', mouse(0));
    world.camera.follow(hero);
    expect([...send(), ...send('onMouseMove', finger(1, 90)), ...send()]).toEqual([]);
    expect(world.worldToScreen(world.get('a').getPosition()).x).toBe(90);
  });
});

describe('a click', () => {
  it.each([
    ['a host', ['onClick', mouse(0), 'onMouseUp', mouse(0)]],
    ['the DOM', ['onMouseUp', mouse(0), 'onClick', mouse(0)]],
  ])('in the order of %s reaches only what was under its press', (_name, release) => {
    const { world, put, send } = scene('onClick');
    put(thing('stays', 0));
    const [slides, pooled] = [put(thing('slides', 99)), put(thing('pooled', 0))];
    send('onMouseDown', mouse(0));
    slides.setPosition(0, 0);
    world.remove(pooled);
    world.add(pooled);
    put(thing('appears', 0));
    expect(send(...release)).toEqual(['stays onClick']);
    expect(send('onClick', { screenPosition: { x: 0, y: 0 } })).toHaveLength(4);
  });

  it.each([
    [true, []],
    [false, ['behind onClick', 'world']],
  ])('behind an object that consumed the press, and closed (%s), gives %j', (closes, expected) => {
    const { world, put, send } = scene('onClick');
    put(thing('behind', 0));
    const dialog = world.add(new SceneObject(thing('dialog', 0)));
    dialog.onMouseDown = () => {
      dialog.setVisible(!closes);
      return true;
    };
    send('onMouseDown', finger(2, 0));
    const passed = collect(world.event$('onClick'));
    expect([...send('onClick', finger(2, 0)), ...passed.map(() => 'world')]).toEqual(expected);
  });

  it("does not borrow another finger's press", () => {
    const { put, send } = scene('onClick');
    const button = put(thing('button', 0));
    send('onMouseDown', finger(2, 0), 'onMouseDown', finger(3, 200));
    button.setPosition(200, 0);
    expect(send('onClick', finger(3, 200))).toEqual([]);
  });
});

describe('hover', () => {
  const hovering = () => scene('onMouseIn', 'onMouseOut');

  it.each([0, 40])('follows what changes under a still mouse, among %d other listeners', (others) => {
    const { world, put, send } = hovering();
    for (let i = 0; i < others; i++) put(thing(`far${i}`, 1000 + i));
    send('onMouseMove', finger(1, 0));
    world.clock().pause();
    const a = put(thing('a', 0));
    const changes = [
      () => {},
      () => a.setVisible(false),
      () => a.setVisible(true),
      () => a.setPosition(100, 0),
      () => world.camera.setPosition({ x: 100, y: 0 }),
      () => world.input('onMouseMove', { ...finger(1, 0), outside: true }),
    ];
    for (const [index, change] of changes.entries()) {
      change();
      expect([...send(), ...send()]).toEqual([index % 2 ? 'a onMouseOut' : 'a onMouseIn']);
    }
  });

  it('lasts from the first finger on an object to the last, and a lifted finger hovers nothing', () => {
    const { put, send } = hovering();
    put(thing('a', 0));
    put(thing('b', 100));
    expect(send('onMouseDown', finger(2, 0), 'onMouseDown', finger(3, 100))).toEqual(['a onMouseIn', 'b onMouseIn']);
    expect(send('onMouseMove', finger(3, 5))).toEqual(['b onMouseOut']);
    expect(send('onMouseUp', finger(2, 0))).toEqual([]);
    expect(send('onMouseUp', finger(3, 5), 'onClick', finger(3, 5))).toEqual(['a onMouseOut']);
    put(thing('c', 0));
    expect(send()).toEqual([]);
  });

  it('stays with the mouse while a finger taps and pinches elsewhere', () => {
    const { put, send } = hovering();
    put(thing('a', 0));
    send('onMouseMove', { screenPosition: { x: 0, y: 0 } });
    const pinch = { screenPosition: { x: 150, y: 0 }, value: 1 };
    expect(send('onMouseDown', finger(2, 99), 'onMouseWheel', pinch, 'onMouseUp', finger(2, 99))).toEqual([]);
  });

  it('tests no sprite while nobody listens', () => {
    const { world, put, send } = scene();
    const object = put(thing('a', 0));
    object.setVelocity(1, 0);
    send('onMouseMove', finger(1, 0));
    const measured = vi.spyOn(object.getSprite()[RECORD], 'rectangle');
    world.step(10);
    expect(measured).not.toHaveBeenCalled();
  });
});

it('any run of pointers and keys is the same after a restore, and in a replay', () => {
  const EVENTS = ['onMouseIn', 'onMouseOut', 'onClick', 'onDragStart', 'onDragEnd'];
  class Witness {
    seen = [];
  }
  for (const event of EVENTS) {
    Witness.prototype[event] = function (data) {
      this.seen.push([event, data.pointerId ?? 0, data.screenPosition?.x ?? 0]);
    };
  }
  const build = (settings = {}) => {
    const world = createWorld({ ...settings, behaviors: [Witness] });
    for (const [x, ready] of Object.entries({ 0: 'Draggable', 30: 'Draggable', 60: 'KeyboardControl' })) {
      world.add(new SceneObject(thing(`at${x}`, Number(x), { behaviors: ['Witness', ready] })));
    }
    world.camera.follow(world.get('at60'), { inertia: 0.9 });
    return world;
  };
  const names = ['onMouseDown', 'onMouseMove', 'onClick', 'onMouseUp', 'onKeyDown', 'onKeyUp'];
  const input = fc.tuple(fc.constantFrom(...names), fc.nat(3), fc.integer({ min: -60, max: 60 }));
  const run = fc.array(fc.array(input, { maxLength: 3 }), { maxLength: 25, size: 'max' });
  const property = fc.property(run, (steps) => {
    const [world, restored] = [build(), build()];
    const recorder = record(world);
    for (const inputs of steps) {
      restored.restore(JSON.stringify(restored.snapshot()));
      for (const each of [world, restored]) {
        for (const [name, id, x] of inputs) {
          const pointer = [{ screenPosition: { x, y: 0 } }, mouse(x)][id] ?? finger(id, x);
          each.input(name, name.startsWith('onKey') ? { keyName: 'q', code: id % 2 ? 'KeyA' : 'KeyD' } : pointer);
        }
        each.step();
      }
      expect(checksumOf(restored)).toBe(checksumOf(world));
    }
    expect(replay(build, JSON.stringify(recorder.stop())).divergence).toBeUndefined();
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});
