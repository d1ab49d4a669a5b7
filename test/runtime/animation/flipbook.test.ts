import { Animation, Flipbook, numberedFrames, splitStrip } from 'flowstage';
import { expect, test } from 'vitest';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import recorded from '../../fixtures/superwaba-frames.json' with { type: 'json' };
import { clip, stage } from '../stage.ts';

const PERIOD = 6;
const ALL = ['frame', 'loop', 'finish'];

function flipbook(frameCount, more = {}) {
  const scene = stage({ images: { 'strip.png': { width: 60, height: 8 } } });
  const object = scene.add({ sprites: [{ animations: { a: clip(frameCount, 10, more) } }] });
  const events = [];
  const ended = [];
  object.onAnimationFrameEnd = ({ frame }) => events.push('frame') && ended.push(frame);
  object.onAnimationLoop = () => events.push('loop');
  object.onAnimationEnd = () => events.push('finish');
  return { ...scene, object, events, ended, book: new Flipbook(object.getSprite().getAnimation('a')) };
}

function runOf(action) {
  const numbers = action.match(/-?\d+/g).map(Number);
  const loops = numbers.at(-1) === 2147483647 ? Infinity : numbers.at(-1);
  return numbers.length === 1 ? { loops } : { from: numbers[0], to: numbers[1], step: numbers[2], loops };
}

const ENDLESS = {
  'step never meets the end': [0, 2, 4],
  'step 0': [1],
  'negative end is never met': [2, 1, 0],
};

test.each(recorded.cases.filter(({ name }) => !ENDLESS[name]))('a flipbook plays as recorded: $name', (given) => {
  const { world, object, book, events, ended, errors } = flipbook(given.frameCount);
  if (given.mask !== null) book.events = ['finish', 'loop', 'frame'].filter((_, bit) => given.mask & (1 << bit));
  const steps = given.steps.map(([action]) => {
    const drawn = action === 'tick' && book.playing && !book.paused ? book.frame : null;
    if (action === 'tick') world.step(PERIOD);
    else if (action.startsWith('start')) book.start(runOf(action));
    else if (action === 'onNextFinishStart1') {
      const { onAnimationEnd } = object;
      object.onAnimationEnd = () => {
        object.onAnimationEnd = onAnimationEnd;
        onAnimationEnd();
        book.start({ loops: 1 });
      };
    } else book[action]();
    expect(ended.splice(0)).toEqual(events.includes('frame') ? [drawn] : []);
    const state = book.paused ? 'paused' : book.playing ? 'playing' : 'stopped';
    return [action, drawn, events.splice(0), book.frame, state];
  });
  expect(steps).toEqual(given.steps);
  expect(errors).toEqual([]);
});

test.each(recorded.cases.filter(({ name }) => ENDLESS[name]))(
  'a range that would never meet its last frame ends inside the range: $name',
  ({ name, frameCount, steps }) => {
    const { world, book, events, ended } = flipbook(frameCount, { events: ALL });
    book.start(runOf(steps[0][0]));
    world.step(PERIOD * 10);
    expect([ended, events.at(-1)]).toEqual([ENDLESS[name], 'finish']);
    expect(ended).toEqual(steps.slice(1, ended.length + 1).map(([, drawn]) => drawn));
  },
);

test('a sequence may repeat frames, and is played once for each loop', () => {
  const { world, book, ended } = flipbook(3, { events: ALL });
  book.start({ sequence: [2, 0, 0, 1], loops: 2 });
  world.step(PERIOD * 10);
  expect(ended).toEqual([2, 0, 0, 1, 2, 0, 0, 1]);
});

test('resume keeps the old beat', () => {
  const { world, book } = flipbook(3);
  book.start();
  world.step(2);
  book.pause();
  world.step(PERIOD + 2);
  book.resume();
  world.step();
  expect(book.frame).toBe(0);
  world.step();
  expect(book.frame).toBe(1);
});

test('a stop in a frame handler does not cancel the loop event of that frame', () => {
  const { world, object, book, events } = flipbook(1, { events: ALL });
  object.onAnimationFrameEnd = () => book.stop();
  book.start({ loops: 3 });
  world.step(PERIOD * 4);
  expect(events).toEqual(['loop']);
});

test('a clone of a paused flipbook is paused in the same run', () => {
  const { world, object, book } = flipbook(5);
  book.start({ step: -2 });
  world.step(PERIOD);
  book.pause();
  const copy = new Flipbook(world.add(object.clone()).getSprite().getAnimation());
  world.step(PERIOD);
  expect([copy.frame, copy.paused]).toEqual([2, true]);
  copy.resume();
  world.step(PERIOD);
  expect([copy.frame, book.frame]).toEqual([0, 2]);
});

test('drawFrame shows a frame without starting', () => {
  const { world, object, book } = flipbook(3);
  object.playAnimation('default');
  book.drawFrame(2);
  world.step(PERIOD);
  expect([object.getSprite().getCurrentAnimationName(), book.frame, book.playing]).toEqual(['a', 2, false]);
});

test('a strip splits into frames of equal width', () => {
  const { world, book } = flipbook(1);
  book.setFrames(splitStrip('strip.png', 20, world));
  book.drawFrame(1);
  expect([book.frameCount, book.animation.getFrameSize()]).toEqual([3, { x: 20, y: 8 }]);
  expect(book.animation[RECORD].region().area.minX).toBe(1 / 3);
  expect(() => splitStrip('strip.png', 25, 60)).toThrow('60 wide, which is no multiple of 25');
  expect(() => splitStrip('other.png', 20, world)).toThrow('the width of "other.png" is not known');
});

test('numbered files are taken up to a count, or to the first gap', () => {
  const size = { width: 4, height: 4 };
  const { world } = stage({ images: { 'f0.bmp': size, 'f1.bmp': size, 'f3.bmp': size } });
  const names = (frames) => frames.map(({ image }) => image);
  expect(names(numberedFrames('f', world))).toEqual(['f0.bmp', 'f1.bmp']);
  expect(names(numberedFrames('w{n}.png', 2))).toEqual(['w0.png', 'w1.png']);
});

test('frames can be added, replaced and cleared', () => {
  const { world, book } = flipbook(1);
  expect([book.addFrames(numberedFrames('f', 2)), book.addFrames(numberedFrames('g', 1))]).toEqual([2, 1]);
  book.framePeriodMs = 50;
  book.start();
  world.step(6);
  expect([book.frameCount, book.animation.getImageName()]).toEqual([3, 'g0.bmp']);
  book.setFrames([]);
  book.start();
  expect([book.frameCount, book.playing, book.animation.clone().isPlaying()]).toEqual([0, false, false]);
});

test('the colour key is on every region, of a grid or a list', () => {
  for (const data of [clip(2, 10), { frames: numberedFrames('f', 2) }]) {
    const animation = new Animation({ ...data, colorKey: '#ff00ff' });
    expect(animation[RECORD].region(1).colorKey).toBe('#ff00ff');
    new Flipbook(animation).colorKey = '';
    expect(animation[RECORD].region(1)).not.toHaveProperty('colorKey');
  }
  expect(() => new Animation({ colorKey: 'pink' })).toThrow('colorKey must be a colour such as');
});

test.each([
  [{ sequence: [3] }, 'start: sequence[0] must be from 0 to 2'],
  [{ sequence: [0], to: 1 }, 'not both'],
  [{ step: 0.5 }, 'start: step must be a whole number'],
  [{ sequence: [0], loops: Infinity }, 'the average duration'],
  [2, 'start: run must be an object'],
])('start refuses %o', (run, message) => {
  const { book } = flipbook(3, { frameDurationsMs: [0, 100, 100] });
  expect(() => book.start(run)).toThrow(message);
});
