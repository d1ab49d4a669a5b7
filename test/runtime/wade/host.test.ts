import { beforeEach, describe, expect, it, vi } from 'vitest';
import { fullName, setBasePath } from '../../../runtime/hosts/wade/assets/index.ts';
import { wade as fields, world } from '../../../runtime/hosts/wade/game.ts';
import { members as wade } from '../../../runtime/hosts/wade/host/index.ts';

let notes: unknown[];
const note = (text: unknown) => () => void notes.push(text);
const step = (count = 1) => Array.from({ length: count }, wade.step);

beforeEach(() => {
  notes = [];
  fields.app = {};
  wade.clearAllTimeoutsAndIntervals();
  wade.setCameraTarget(null);
  wade.setCameraBounds();
  wade.setCameraPosition({ x: 0, y: 0, z: 1 });
});

describe("WADE's time", () => {
  it('fires the timers of one step newest first, with their arguments in either order', () => {
    wade.setTimeout(note('old'), 40);
    wade.setTimeout('50', note('new'));
    step(2);
    expect(notes).toEqual([]);
    step();
    expect(notes).toEqual(['new', 'old']);
  });

  it('keeps a timer that a timer starts for the next step', () => {
    wade.setTimeout(() => wade.setTimeout(note('inner')));
    step();
    expect(notes).toEqual([]);
    step();
    expect(notes).toEqual(['inner']);
  });

  it('fires an interval at most once a step, until it is cleared', () => {
    const id = wade.setInterval(note('tick'), 1);
    step(3);
    wade.clearInterval(id);
    step(3);
    expect(notes).toHaveLength(3);
  });

  it('runs main loops after timers, by priority, one to a name', () => {
    wade.setMainLoop(note('replaced'));
    wade.setMainLoopCallback(note('unnamed'));
    wade.setMainLoop(note('urgent'), 'urgent', 5);
    wade.setTimeout(note('timer'), 0);
    step();
    wade.pauseSimulation('urgent');
    step();
    wade.setMainLoop(null);
    wade.resumeSimulation();
    step();
    wade.setMainLoop(0, 'urgent');
    expect(notes).toEqual(['timer', 'urgent', 'unnamed', 'unnamed', 'urgent']);
  });

  it('reports a throw and goes on with the step', () => {
    const report = vi.fn();
    vi.stubGlobal('reportError', report);
    wade.setTimeout(note('after'), 0);
    wade.setTimeout(() => JSON.parse('{'), 0);
    step();
    vi.unstubAllGlobals();
    expect(report).toHaveBeenCalledExactlyOnceWith(expect.any(SyntaxError));
    expect(notes).toEqual(['after']);
  });
});

describe("WADE's camera", () => {
  it('ends a move with the callback, and then the event', () => {
    fields.app = { onCameraMoveComplete: (data: unknown) => void notes.push(data) };
    wade.moveCamera({ x: 25, y: 0, z: 1 }, () => 600, note('callback'));
    step(2);
    expect(wade.getCameraPosition().x).toBeCloseTo(20);
    step(2);
    expect(notes).toEqual(['callback', { cameraPosition: { x: 25, y: 0, z: 1 } }]);
  });

  it('tells only of real changes, and keeps a field that is missing', () => {
    fields.app = { onCameraMove: (data: unknown) => void notes.push(data) };
    wade.setCameraPosition({ x: 0, y: 0, z: 1 });
    wade.setCameraPosition({ x: 3, y: Number.NaN });
    expect(notes).toEqual([{ oldPosition: { x: 0, y: 0, z: 1 }, newPosition: { x: 3, y: 0, z: 1 } }]);
  });

  it('follows with inertia, within its bounds', () => {
    wade.setCameraTarget({ getPosition: () => ({ x: 100, y: 100 }) }, 0.75, { x: 20, y: 0 });
    wade.setCameraBounds(null, null, null, 10, 2);
    step();
    expect(wade.getCameraPosition()).toEqual({ x: 30, y: 10, z: 2 });
  });

  it("converts by the layer's transform", () => {
    wade.setCameraPosition({ x: 10, y: 20, z: 2 });
    world.setLayer(4, { scale: 0, translate: 0 });
    expect(wade.worldPositionToScreen(1, { x: 30, y: 0 })).toEqual({ x: 10, y: -10 });
    expect(wade.screenPositionToWorld(4, { x: 30, y: 5 })).toEqual({ x: 30, y: 5 });
    expect(wade.screenBoxToWorld(1, { minX: 0, minY: 0, maxX: 1, maxY: 2 })).toEqual({
      minX: 10,
      minY: 20,
      maxX: 12,
      maxY: 24,
    });
    expect([wade.screenUnitToWorld(1), wade.worldDirectionToScreen(1, { x: 2, y: 4 })]).toEqual([2, { x: 1, y: 2 }]);
  });
});

describe("WADE's helpers", () => {
  it('clones plain data, cycles too, and shares instances', () => {
    const source = { list: [{ a: 1 }], date: new Date(0), inner: {} };
    source.inner.outer = source;
    const copy = wade.cloneObject(source);
    expect(copy).toEqual(source);
    expect(copy.list[0]).not.toBe(source.list[0]);
    expect(copy.date).toBe(source.date);
    expect(copy.inner.outer).toBe(copy);
    expect(wade.extend(true, { a: { b: 1 } }, { a: { c: 2 } }, null)).toEqual({ a: { b: 1, c: 2 } });
  });

  it('removes the last occurrence from an array, or nothing', () => {
    const list = [1, 2, 1, 3];
    wade.removeObjectFromArray(1, list);
    wade.removeObjectFromArray(9, list);
    expect(list).toEqual([1, 2, 3]);
  });

  it('has vectors that are made anew or changed in place', () => {
    const v = { x: 3, y: 4 };
    expect(wade.vec2.normalize(v)).toEqual({ x: 0.6, y: 0.8 });
    expect(wade.vec2.scaleInPlace(v, 2)).toBeUndefined();
    expect(wade.vec2.length(v)).toBe(10);
    expect(wade.vec2.rotate(v, Math.PI / 2).x).toBeCloseTo(-8);
    expect(wade.vec2.normalizeIfPossible({ x: 0, y: 0 })).toEqual({ x: 0, y: 0 });
  });

  it('reports the writes to a pseudo-array', () => {
    const array = wade.createPseudoArray(4, (...args) => notes.push(args));
    array.push('a');
    array[1] = 'b';
    array[0] = 'c';
    array.length = 1;
    expect(notes).toEqual([[0, 'a', true], [1, 'b', true], [0, 'c', false], [1]]);
    expect(Array.from(array)).toEqual(['c']);
  });

  it('copies the contents of a pseudo-array, deeply, and reports no write', () => {
    const crates = wade.createPseudoArray(3, (index) => notes.push(index));
    crates.push({ holds: 'nails' }, { holds: 'rope' });
    const copy = wade.cloneObject(crates);
    expect(copy).toEqual({ 0: { holds: 'nails' }, 1: { holds: 'rope' }, length: 2 });
    expect(copy[0]).not.toBe(crates[0]);
    expect(wade.cloneArray(crates)).toEqual([{ holds: 'nails' }, { holds: 'rope' }]);
    expect(wade.cloneObject({ crates }).crates.length).toBe(2);
    expect(Object.keys(crates)).toEqual(['0', '1', '2', 'length']);
    expect(notes).toEqual([0, 1]);
  });

  it('extends through setters, and past a read-only field', () => {
    const target = Object.defineProperties(
      {},
      { fixed: { get: () => 1 }, heard: { set: (value) => notes.push(value) } },
    );
    wade.extend(true, target, { fixed: 2, heard: [3], plain: 4 });
    expect([target.fixed, notes, target.plain]).toEqual([1, [[3]], 4]);
  });

  it('compares versions by number', () => {
    expect(['3.10', '4.1', '4.2'].map((version) => wade.requireVersion(version))).toEqual([true, true, false]);
  });

  it('puts the base path before relative names, once', () => {
    setBasePath('game/');
    const kept = ['game/a.png', '/a.png', 'procedural_star', 'data:,a'];
    expect(['a.png', ...kept].map(fullName)).toEqual(['game/a.png', ...kept]);
    setBasePath();
  });
});
