import { createWorld, Sprite } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { box, collect, stage } from '../stage.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const opacities = (object) => [0, 1].map((index) => object.getSprite(index).getOpacity());

function withShadow() {
  const { world, add } = stage();
  return { world, hero: add({ name: 'hero', sprites: [box(20), box(60, 10, { opacity: 0.4 })] }) };
}

describe('a tween', () => {
  it('starts each sprite from its own size, opacity and fields, and ends all on the target', () => {
    const { world, hero } = withShadow();
    hero.getSprite(0).glow = 2;
    hero.getSprite(1).glow = 6;
    hero.tween({ size: { x: 40, y: 40 }, opacity: 0.2, properties: { glow: 10 } }, 1000);
    const look = () => [0, 1].map((i) => hero.getSprite(i)).flatMap((s) => [s.getSize().x, s.getOpacity(), s.glow]);
    world.step(30);
    expect(look()).toEqual(near([30, 0.6, 6, 50, 0.3, 8]));
    world.step(30);
    expect(look()).toEqual([40, 0.2, 10, 40, 0.2, 10]);
  });

  it('leaves a sprite alone once it is removed', () => {
    const { world, hero } = withShadow();
    const [body, shadow] = [hero.getSprite(0), hero.getSprite(1)];
    hero.tween({ opacity: 0 }, 1000);
    hero.removeSprite(body);
    world.step(30);
    expect([body.getOpacity(), shadow.getOpacity()]).toEqual(near([1, 0.2]));
  });

  const TURN = 2 * Math.PI;
  it.each([
    ['rotateTo', (o) => o.rotateTo(-0.4, -9), 0.2, -0.1],
    ['an angular velocity', (o) => o.setAngularVelocity(-0.4), 0.2, -0.1],
    ['face, to the same lean', (o) => o.face(-0.4, 9), -0.4, -0.4],
    ['many turns by hand', (o) => o.setRotation(5 * TURN + 0.4), 0, 0.2],
    ['a lean past half a turn', (o) => o.face(3.3, 9), 3.1, 3.2],
    ['0, for two spins', () => {}, 2 * TURN, TURN],
    ['face, for one more spin', (o) => o.face(4, 9), 4 + TURN, 4 + Math.PI],
    ['a spin, to undo it', (o) => o.tween({ rotation: TURN }, 100), 0, Math.PI],
  ])('turns from where it looks after %s', (_name, lean, target, halfWay) => {
    const { world, hero } = withShadow();
    lean(hero);
    world.step(60);
    hero.tween({ rotation: target }, 1000);
    world.step(30);
    expect(hero.getRotation()).toBeCloseTo(halfWay, 9);
    world.step(30);
    expect(hero.getRotation()).toBe(target);
  });
});

describe('a fade', () => {
  it('turns back with no jump, and keeps a shadow a shadow', () => {
    const { world, hero } = withShadow();
    hero.fadeOut(1);
    world.step(30);
    const told = collect(hero.fadeIn$(1));
    expect(opacities(hero)).toEqual(near([0.5, 0.2]));
    world.step(30);
    expect([...opacities(hero), told.at(-1)]).toEqual(near([0.75, 0.3, 0.75]));
    world.step(30);
    expect(opacities(hero)).toEqual(near([1, 0.4]));
  });

  it.each([
    ['nothing', () => {}],
    ['fadeOut', (o) => o.fadeOut(0.1)],
    ['a tween to 0', (o) => o.tween({ opacity: 0 }, 100)],
    ['hiding', (o) => o.setVisible(false)],
  ])('comes in from 0 after %s, in a clone too', (_name, before) => {
    const { world, hero } = withShadow();
    before(hero);
    world.step(10);
    const both = [hero, world.add(hero.clone())];
    for (const object of both) object.fadeIn(1);
    world.step(30);
    expect(both.flatMap(opacities)).toEqual(near([0.5, 0.2, 0.5, 0.2]));
  });

  it('gives each sprite its opacity back when the object is shown again', () => {
    const { world, hero } = withShadow();
    hero.fadeOut(0.1);
    world.step(10);
    hero.setVisible(true);
    expect(opacities(hero)).toEqual([1, 0.4]);
  });

  it("takes one sprite from its own opacity, and one that is added on the way from that one's", () => {
    const { world, hero } = withShadow();
    hero.getSprite(1).fadeOut(1);
    world.step(30);
    expect(opacities(hero)).toEqual(near([1, 0.2]));
    hero.fadeOut(1);
    hero.addSprite(new Sprite({ opacity: 0.6 }));
    world.step(30);
    expect(hero.getSprite(2).getOpacity()).toBeCloseTo(0.3, 9);
  });
});

it.each([
  ['a tween', (o) => o.tween({ opacity: 0, size: { x: 1, y: 1 } }, 500)],
  ['a fade', (o) => o.fadeOut(0.5)],
])('a save in the middle of %s, or after it, carries on exactly', (_name, start) => {
  for (const steps of [10, 40]) {
    const { world, hero } = withShadow();
    start(hero);
    world.step(steps);
    const copy = createWorld();
    copy.restore(JSON.stringify(world.snapshot()));
    const [ours, theirs] = [world, copy].map((each) => {
      each.step(10);
      const before = opacities(each.get('hero'));
      each.get('hero').fadeIn(1);
      each.step(20);
      return [before, opacities(each.get('hero')), each.get('hero').getSprite(1).getSize()];
    });
    expect(theirs).toEqual(ours);
  }
});

it('a fade that was saved without its ranges carries on from one extreme to the other', () => {
  const { world, hero } = withShadow();
  hero.fadeOut(1);
  world.step(15);
  world.restore(JSON.stringify(world.snapshot(), (key, value) => (key === 'ranges' ? undefined : value)));
  world.step(15);
  expect(opacities(world.get('hero'))).toEqual([0.5, 0.5]);
});
