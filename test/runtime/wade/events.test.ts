import { expect, it, vi } from 'vitest';
import { wade as fields } from '../../../runtime/hosts/wade/game.ts';
import { dispatch, dispatchPointer, SceneObject, Sprite } from '../../../runtime/hosts/wade/objects/index.ts';
import { step, thrown, useEmptyScene, wade } from './objects-support.ts';

useEmptyScene();

function add(handlers, { layer = 1, x = 0, autoListen = true } = {}) {
  const object = new SceneObject(new Sprite('procedural_square', layer), null, x, 0);
  return wade.addSceneObject(Object.assign(object, handlers), autoListen);
}

/** Handlers that note their name, and return `result`. */
function notebook() {
  const notes = [];
  const note = (name, result?) => () => {
    notes.push(name);
    return result;
  };
  return { notes, note };
}

const at = (x, y = 0) => ({ screenPosition: { x, y } });

it('subscribes only to the handlers that are there at the moment of adding', () => {
  const [early, late, quiet] = [add({ onUpdate: vi.fn() }), add({}), add({ onUpdate: vi.fn() }, { autoListen: false })];
  late.onUpdate = vi.fn();
  step();
  expect([early, late, quiet].map((object) => object.onUpdate.mock.calls.length)).toEqual([1, 0, 0]);
  late.listenFor('onUpdate');
  wade.removeEventListener(early, 'onUpdate');
  step();
  expect([early, late].map((object) => object.onUpdate.mock.calls.length)).toEqual([1, 1]);
});

it('updates the newest first, lets one starve the rest, and never reaches the app', () => {
  const { notes, note } = notebook();
  fields.app = { onUpdate: note('app') };
  for (const name of 'abc') add({ onUpdate: note(name, name === 'b') });
  step();
  expect(notes).toEqual(['c', 'b']);
});

it('goes to subscribers, then global listeners, then the app unless it was consumed', () => {
  const { notes, note } = notebook();
  fields.app = { onKeyDown: note('app') };
  const global = add({ onKeyDown: vi.fn(note('global', true)) }, { autoListen: false });
  wade.addGlobalEventListener(global, 'onKeyDown');
  add({ onKeyDown: note('a') });
  expect(dispatch('onKeyDown', { keyCode: 1 })).toBe(false);
  add({ onKeyDown: note('b', true) });
  expect(dispatch('onKeyDown', { keyCode: 2 })).toBe(true);
  expect(notes).toEqual(['a', 'global', 'app', 'b', 'global']);
  expect(global.onKeyDown).toHaveBeenLastCalledWith({ keyCode: 2, global: true });
});

it('sends the app timer oldest first, and nobody consumes it', () => {
  const { notes, note } = notebook();
  fields.app = { onAppTimer: note('app') };
  for (const name of 'ab') add({ onAppTimer: note(name, true) });
  dispatch('onAppTimer');
  expect(notes).toEqual(['a', 'b', 'app']);
});

it('sends the pointer front to back, past hidden sprites and objects that do not listen', () => {
  const { notes, note } = notebook();
  add({ onClick: note('first') });
  add({ onClick: note('second') });
  const back = add({ onClick: vi.fn(note('back')) }, { layer: 2, x: 3 });
  add({ onClick: note('hidden', true) }).setVisible(false);
  add({ onClick: note('elsewhere', true) }, { x: 100 });
  add({});
  dispatchPointer('onClick', at(5, 1));
  expect(notes).toEqual(['second', 'first', 'back']);
  expect(back.onClick).toHaveBeenCalledWith({ ...at(5, 1), spriteIndex: 0, topLayer: 2, position: { x: 2, y: 1 } });
});

it('sends out and then in before the event that moved the pointer', () => {
  const { notes, note } = notebook();
  dispatchPointer('onMouseMove', at(0));
  add({ onMouseOut: note('out') });
  add({ onMouseIn: note('in'), onMouseMove: note('move') }, { x: 100 });
  for (const x of [100, 101]) dispatchPointer('onMouseMove', at(x));
  expect(notes).toEqual(['out', 'in', 'move', 'move']);
});

it('stops process at the first truthy handler, and carries on after a throw', () => {
  const { notes, note } = notebook();
  const object = add({ hit: () => JSON.parse('{') });
  for (const name of 'ab') {
    object.addBehavior(function () {
      this.hit = note(name, true);
    });
  }
  expect(object.process('hit')).toBe(true);
  expect([notes, thrown.length]).toEqual([['a'], 1]);
});

it('tells of an overlap once as it begins, to handlers and streams alike', () => {
  const [object, other, stream] = [add({ onOverlap: vi.fn() }), add({}), vi.fn()];
  object.event$('onOverlap').subscribe(stream);
  for (const x of [0, 1, 100, 0]) {
    other.setPosition(x, 0);
    step();
  }
  expect([object.onOverlap.mock.calls.length, stream.mock.calls.length]).toEqual([2, 2]);
  expect(object.onOverlap.mock.calls[0][0].otherObject).toBe(other);
});

it('gives input to the streams of an object that has no handler', () => {
  const stream = vi.fn();
  add({}).event$('onClick').subscribe(stream);
  for (const x of [0, 100]) dispatchPointer('onClick', at(x));
  expect(stream).toHaveBeenCalledOnce();
});
