import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { world } from '../../../runtime/hosts/wade/game.ts';
import {
  Animation,
  coreOf,
  Path,
  resizeScene,
  SceneObject,
  SceneObjectGroup,
  Sprite,
} from '../../../runtime/hosts/wade/objects/index.ts';
import { step, thrown, useEmptyScene, wade } from './objects-support.ts';

useEmptyScene();

const added = (x = 0, y = 0) => wade.addSceneObject(new SceneObject(new Sprite('strip.png'), 0, x, y));
const ramp = () =>
  new Path([
    { position: { x: 0, y: 0 }, rotation: 0, duration: 4 / 60 },
    { position: { x: 8, y: 0 }, rotation: 2 },
  ]);

function animate(object, sprite = object.getSprite()) {
  sprite.addAnimation('spark', new Animation('strip.png', 4, 1, 60, false), true);
  sprite.playAnimation('spark');
}

describe('a replaced setPosition or setRotation', () => {
  it('is called at each step of a move and a turn, up to the exact end', () => {
    const object = added();
    const [place, turn] = [vi.spyOn(object, 'setPosition'), vi.spyOn(object, 'setRotation')];
    object.moveTo(45, 0, 100);
    object.rotateTo(0.25, 6);
    step(60);
    expect([place.mock.calls.length, place.mock.lastCall]).toEqual([27, [45, 0]]);
    expect(turn.mock.calls.flat()).toEqual([expect.closeTo(0.1), expect.closeTo(0.2), 0.25]);
  });

  it('is found on the prototype too', () => {
    const place = vi.spyOn(SceneObject.prototype, 'setPosition');
    added().setVelocity(60, 120);
    step(2);
    expect(place.mock.calls).toEqual([
      [1, 2],
      [2, 4],
    ]);
  });

  it('decides where the object goes', () => {
    const object = added();
    object.setPosition = (x, y) => SceneObject.prototype.setPosition.call(object, Math.min(x, 3), y);
    object.setRotation = () => {};
    object.setPath(ramp());
    step(4);
    expect([object.getPosition().x, object.getRotation()]).toEqual([3, 0]);
    object.setVelocity(60, 60);
    step(5);
    expect(object.getPosition()).toEqual({ x: 3, y: 5 });
  });

  it('hears of evaluate, of a group and of a jump', () => {
    const object = added();
    const [place, turn] = [vi.spyOn(object, 'setPosition'), vi.spyOn(object, 'setRotation')];
    ramp().evaluate(object, 2 / 60);
    SceneObjectGroup([object]).translateGroup(1, 1);
    SceneObjectGroup([object]).rotateGroup(1);
    object.moveTo(5, 1, 10);
    expect(place.mock.calls).toEqual([
      [4, 0],
      [5, 1],
      [5, 1],
      [5, 1],
    ]);
    expect(turn.mock.calls).toEqual([[1], [2]]);
  });

  it("may remove its object, throw, or use Flowstage's view", () => {
    const [leaver, thrower, modern] = [added(), added(), added()];
    leaver.setPosition = () => wade.removeSceneObject(leaver);
    thrower.setPosition = () => JSON.parse('');
    modern.setPosition = (x, y) => coreOf(modern).setPosition(x, y);
    leaver.setPath(ramp());
    for (const object of [thrower, modern]) object.moveTo(9, 0, 60);
    step(2);
    expect([leaver.isInScene(), thrown.length, modern.getPosition().x]).toEqual([false, 2, 2]);
  });
});

describe('a move', () => {
  it('keeps its heading when the object is put elsewhere, through a clone and a removal too', () => {
    const object = added();
    object.onMoveComplete = vi.fn();
    object.moveTo(0, -50, 120);
    object.setPosition(80, 40);
    const copy = wade.addSceneObject(object.clone(-80, 40));
    wade.removeSceneObject(object);
    wade.addSceneObject(object);
    step(90);
    expect([object.getPosition(), copy.getPosition()]).toEqual([
      { x: 80, y: -140 },
      { x: -80, y: -140 },
    ]);
    expect(object.getTargetPosition()).toEqual({ x: 0, y: -50 });
    expect(object.onMoveComplete).not.toHaveBeenCalled();
  });

  it('arrives sooner if the object is put further along its line', () => {
    const object = added();
    object.moveTo(100, 0, 60);
    object.setPosition(97.5, 0);
    step(3);
    expect([object.getPosition().x, object.isMoving()]).toEqual([100, false]);
  });

  it("replaces one of Flowstage's, and follows the object's clock", () => {
    const object = added();
    coreOf(object).moveTo(0, 100, 60);
    object.setVelocity(60, 0);
    coreOf(object).clock = 'slow';
    world.clock('slow').scale = 0.5;
    step(4);
    expect(object.getPosition()).toEqual({ x: 2, y: 0 });
  });
});

describe('a replaced step', () => {
  it.each([
    ['a move', (object) => object.moveTo(61, 0, 120), 31],
    ['a turn', (object) => object.rotateTo(1, 12), 5],
    ['a path', (object) => object.setPath(ramp()), 4],
    ['an animation', animate, 4],
    ['a move with a turn', (object) => [object.moveTo(3, 0, 60), object.rotateTo(1, 12)], 5],
    ['rest', () => {}, 0],
  ])('is called once a step for as long as %s lasts', (_name, start, calls) => {
    const object = added();
    const spy = vi.spyOn(object, 'step');
    start(object);
    step(90);
    expect(spy).toHaveBeenCalledTimes(calls);
  });

  it.each([0, 1, 2])('advances the object by as many steps as it calls the stock one: %i', (times) => {
    const [mover, walker] = [added(), added()];
    for (const object of [mover, walker]) {
      object.step = () => {
        for (let i = 0; i < times; i++) SceneObject.prototype.step.call(object);
      };
    }
    mover.setVelocity(60, 0);
    animate(mover);
    walker.setPath(ramp());
    step();
    expect([mover.getPosition().x, mover.getSprite().getAnimation().getFrameNumber()]).toEqual([times, times]);
    expect(walker.getPosition().x).toBeCloseTo(2 * times);
  });

  it('can steer before the stock one moves', () => {
    const object = added();
    object.step = () => {
      object.moveTo(0, 50, 60);
      SceneObject.prototype.step.call(object);
    };
    object.setVelocity(60, 0);
    step(3);
    expect(object.getPosition()).toEqual({ x: 0, y: 3 });
  });

  it('is not needed to move an object outside the scene by hand', () => {
    const object = Object.assign(new SceneObject(), { onMoveComplete: vi.fn() });
    object.moveTo(2, 0, 60);
    for (let i = 0; i < 3; i++) object.step();
    expect([object.getPosition().x, object.onMoveComplete.mock.calls.length]).toEqual([2, 1]);
  });
});

describe("a sprite's animation hooks", () => {
  it("get the name, in place of the object's event, for that sprite alone", () => {
    const [object, hooked, heard] = [added(), new Sprite('strip.png'), []];
    object.addSprite(hooked);
    for (const event of ['onAnimationStart', 'onAnimationEnd']) {
      object[event] = ({ name }) => void heard.push(`object ${event} ${name}`);
      hooked[event] = (name) => void heard.push(`sprite ${event} ${name}`);
    }
    animate(object);
    animate(object, hooked);
    step(10);
    expect(heard).toEqual([
      'object onAnimationStart spark',
      'sprite onAnimationStart spark',
      'object onAnimationEnd spark',
      'sprite onAnimationEnd spark',
    ]);
  });

  it('can pass the event on through the stock method', () => {
    const object = Object.assign(added(), { onAnimationEnd: vi.fn() });
    const hook = vi.spyOn(object.getSprite(), 'onAnimationEnd');
    animate(object);
    step(10);
    expect([hook.mock.calls, object.onAnimationEnd.mock.calls]).toEqual([[['spark']], [[{ name: 'spark' }]]]);
  });
});

it("a resize calls each object's setPosition once, and shifts the aligned ones and their targets", () => {
  resizeScene(800, 600);
  onTestFinished(() => resizeScene(800, 600));
  const [free, pinned] = [added(5, 5), added(390, 0)];
  pinned.setAlignment('right', 'top');
  pinned.moveTo(390, 10, 60);
  const spies = [free, pinned].map((object) => vi.spyOn(object, 'setPosition'));
  resizeScene(640, 480);
  expect(spies.map((spy) => spy.mock.calls)).toEqual([[[5, 5]], [[310, 60]]]);
  step(10);
  expect([pinned.getPosition(), pinned.isMoving()]).toEqual([{ x: 310, y: 70 }, false]);
});
