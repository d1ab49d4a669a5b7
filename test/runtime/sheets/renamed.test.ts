import { expect, test } from 'vitest';
import { createWorld } from '../../../runtime/index.ts';

function atlas(image: string, names: string[]) {
  const frames = Object.fromEntries(names.map((name, i) => [name, { frame: { x: i * 16, y: 0, w: 16, h: 16 } }]));
  return { frames, meta: { image, size: { w: 64, h: 16 } } };
}

/** The save that a game with these sheets writes after it has opened one whose sprite shows a frame of old.png. */
function patched(names: string[], sheets: Record<string, object>): string {
  const released = createWorld();
  const sprites = [{ sheet: 'old', frame: names[1] }];
  released.load({ scene: 1, sheets: { old: atlas('old.png', names) }, sceneObjects: [{ name: 'it', sprites }] });
  const world = createWorld();
  world.load({ scene: 1, sheets });
  world.restore(JSON.stringify(released.snapshot()));
  return JSON.stringify(world.snapshot());
}

test('a sprite follows its frame when the sheet and its image are both renamed', () => {
  const save = patched(['hero', 'gem'], { pack: atlas('new.png', ['gem', 'hero']) });
  expect(save).toContain('"still":{"image":"new.png"');
  expect(save).not.toContain('old.png');
});

test('a sprite follows its frame when the sheet is split', () => {
  expect(patched(['hero', '宝石'], { a: atlas('a.png', ['hero']), b: atlas('b.png', ['宝石']) })).toContain(
    '"still":{"image":"b.png"',
  );
});

test('another sheet is not taken for it on the strength of numbers or a few names', () => {
  expect(patched(['0', '1'], { other: atlas('new.png', ['0', '1']) })).toContain('"still":{"image":"old.png"');
  expect(patched(['hero', 'gem', 'key'], { other: atlas('new.png', ['gem']) })).toContain('"still":{"image":"old.png"');
});
