import fc from 'fast-check';
import { Sprite } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { pixelAt } from '../../../runtime/features/images/image-region.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { art } from '../pixels/art.ts';
import { stage } from '../stage.ts';

const images = { left: art('r.'), right: art('.r'), soft: art('rh.') };
const big = (image, more = {}) => [{ image, size: { x: 20, y: 10 }, ...more }];

describe('overlaps at pixel precision', () => {
  it('discards transparent pixels in all three queries, and pixels that only touch', () => {
    const { add } = stage({ images });
    const [a, b] = [add({ sprites: big('left') }), add({ sprites: big('right') })];
    const answers = () => [
      a.overlapsObject(b, 'pixel'),
      a.overlapsSprite(b.getSprite(), 'pixel'),
      a.getOverlappingObjects(false, 'pixel').includes(b),
    ];
    expect(answers()).toEqual([false, false, false]);
    b.setPosition(-0.01, 0);
    expect(answers()).toEqual([true, true, true]);
  });

  it('follows the frame of an animation, and counts text as its box and a blank sprite as nothing', () => {
    const { world, add } = stage({ images });
    const a = add({ sprites: [{ animations: { run: { image: 'right', numCells: { x: 2, y: 1 }, speed: 60 } } }] });
    const text = add({ sprites: [{ type: 'TextSprite', text: 'hello' }] });
    expect(a.overlapsObject(text, 'pixel')).toBe(false);
    world.step();
    expect(a.overlapsObject(text, 'pixel')).toBe(true);
    expect(add({ sprites: big('') }).overlapsObject(text, 'pixel')).toBe(false);
  });

  it('names an image whose pixels are missing', () => {
    const { add } = stage({ images: { ...images, sized: { width: 2, height: 2 } } });
    const test = (image) => () => add({ sprites: big('left') }).overlapsObject(add({ sprites: big(image) }), 'pixel');
    expect(test('sized')).toThrow(/"sized".*only its size is known/);
    expect(test('absent')).toThrow(/"absent".*not been loaded/);
  });

  it('agrees with sampling the screen, for any turn, size, region, modifier, key and layer', () => {
    const from = (min, max) => fc.integer({ min: min * 16, max: max * 16 }).map((value) => value / 16);
    const side = fc.tuple(from(4, 12), fc.constantFrom(1, -1)).map(([length, sign]) => length * sign);
    const boxes = (...list) => fc.constantFrom(...list.map(([minX, minY, maxX, maxY]) => ({ minX, minY, maxX, maxY })));
    const thing = fc.record({
      rows: fc.array(fc.string({ unit: fc.constantFrom(...'..rgh'), minLength: 4, maxLength: 4 }), {
        minLength: 1,
        maxLength: 3,
      }),
      position: fc.record({ x: from(-3, 3), y: from(-3, 3) }),
      rotation: fc.oneof(from(0, 6), fc.constantFrom(0, Math.PI / 2)),
      size: fc.record({ x: side, y: side }),
      layer: fc.constantFrom(1, 2),
      modifiers: fc.subarray(['mirror', 'flip']),
      region: fc.record({
        area: boxes([0, 0, 1, 1], [0.5, 0, 1, 1], [1, 0.25, 0.125, 1], [0, 1, 1.25, 0]),
        rotated: fc.boolean(),
        trim: boxes([0, 0, 1, 1], [0.25, 0, 0.875, 0.75]),
        anchor: fc.constantFrom(undefined, { x: 0.25, y: 0.75 }),
        colorKey: fc.constantFrom(undefined, '#0f0'),
      }),
    });
    const outcomes = [];
    const agrees = (...things) => {
      const { world, add } = stage({ images: { 0: art(...things[0].rows), 1: art(...things[1].rows) } });
      world.setLayer(2, { scale: 0, translate: 0 });
      world.camera.setPosition({ x: 1, y: 0, z: 1.25 });
      const [a, b] = things.map(({ position, rotation, size, layer, modifiers, region }, index) => {
        const drawModifiers = modifiers.map((type) => ({ type }));
        const object = add({
          position,
          rotation,
          sprites: [{ size, layer, drawModifiers, pixelPerfectMouseEvents: 1 }],
        });
        object.getSprite()[RECORD].showStill({ ...region, image: `${index}` }, false);
        return object;
      });
      const [inA, inB] = things.map(
        ({ rows, position, rotation, size, layer, modifiers, region }) =>
          (screenX, screenY) => {
            const x = (layer === 1 ? screenX * 1.25 + 1 : screenX) - position.x;
            const y = (layer === 1 ? screenY * 1.25 : screenY) - position.y;
            const u =
              ((x * Math.cos(rotation) + y * Math.sin(rotation)) / size.x) * (modifiers.includes('mirror') ? -1 : 1);
            const v =
              ((y * Math.cos(rotation) - x * Math.sin(rotation)) / size.y) * (modifiers.includes('flip') ? -1 : 1);
            const pixel = pixelAt(
              region,
              { width: 4, height: rows.length },
              u + (region.anchor?.x ?? 0.5),
              v + (region.anchor?.y ?? 0.5),
            );
            return pixel !== undefined && !(region.colorKey ? '.g' : '.').includes(rows[pixel.y][pixel.x]);
          },
      );
      const sampled = (gap) => {
        for (let x = -12.00123; x < 12; x += gap)
          for (let y = -12.00321; y < 12; y += gap) if (inA(x, y) && inB(x, y)) return true;
        return false;
      };
      const answer = a.overlapsObject(b, 'pixel');
      outcomes.push(answer);
      expect(sampled(0.21) || (answer && (sampled(0.047) || sampled(0.007)))).toBe(answer);
      expect(b.getOverlappingObjects(true, 'pixel').includes(a)).toBe(answer);
      for (let x = -5.0123; x < 5; x += 0.77)
        expect(a.getSprite().containsScreenPoint({ x, y: x / 3 })).toBe(inA(x, x / 3));
    };
    fc.assert(fc.property(thing, thing, agrees), { seed: 4, numRuns: 150, endOnFailure: true });
    expect(outcomes.filter(Boolean).length).toBeGreaterThan(30);
    expect(outcomes.filter((answer) => !answer).length).toBeGreaterThan(30);
  });
});

describe('pixel-perfect pointer hits', () => {
  it('needs the threshold alpha, and lets the pointer through elsewhere', () => {
    const { world, add } = stage({ images });
    const clicks = [];
    const back = add({ sprites: [{ size: { x: 30, y: 10 } }] });
    const front = add({ sprites: [{ image: 'soft', size: { x: 30, y: 10 }, pixelPerfectMouseEvents: 101 }] });
    for (const [name, object] of Object.entries({ back, front }))
      object.event$('onMouseDown').subscribe(() => clicks.push(name));
    for (const x of [-10, 0]) world.input('onMouseDown', { screenPosition: { x, y: 0 } });
    world.step();
    expect(clicks).toEqual(['front', 'back', 'back']);
    front.getSprite().usePixelPerfectMouseEvents(100);
    expect([0, 10].map((x) => front.getSpriteAtPosition({ x, y: 0 }).isPresent)).toEqual([true, false]);
  });

  it('reports missing pixels as a fault of the object', () => {
    const { world, add, errors } = stage();
    add({ name: 'door', sprites: big('absent', { pixelPerfectMouseEvents: true }) }).listenFor('onMouseDown');
    world.input('onMouseDown', { screenPosition: { x: 0, y: 0 } });
    world.step();
    expect(errors[0].message).toMatch(/object "door".*"absent"/);
  });

  it('has the pixels of procedural images outside any world', () => {
    const sprite = new Sprite({ image: 'procedural_circle', size: { x: 32, y: 32 }, pixelPerfectMouseEvents: true });
    expect([10, 14].map((x) => sprite.containsScreenPoint({ x, y: x }))).toEqual([true, false]);
  });
});
