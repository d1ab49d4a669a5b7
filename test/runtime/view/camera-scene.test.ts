import { expect, test } from 'vitest';
import { CameraRig } from '../../../runtime/features/camera/camera.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { reopen } from '../save/reopen.ts';
import { stage } from '../stage.ts';

const scene = (camera) => ({
  scene: 1,
  size: { x: 200, y: 100 },
  camera,
  sceneObjects: [{ name: 'hero', position: { x: 300, y: 0 } }],
});

test("a scene's camera follows beyond its dead zone, and shows nothing outside its bounds", () => {
  const { world } = stage();
  world.load(scene({ follow: 'hero', deadZone: { x: 40, y: 40 }, bounds: { minX: 0, maxX: 500, minY: 0, maxY: 60 } }));
  for (const each of [reopen(world).world, world]) {
    const seen = [315, 350, 340, 900, -50].map((x) => {
      each.get('hero').setPosition(x, 0);
      each.step();
      return each.camera.getPosition().x;
    });
    expect([seen, each.camera.getPosition().y]).toEqual([[300, 330, 330, 400, 100], 30]);
  }
});

test('a name that the scene lacks is refused with a hint', () => {
  expect(() => stage().world.load(scene({ follow: 'hreo' }))).toThrow(/camera\.follow.*mean hero/s);
});

test('a shake moves only the picture, dies away, and is saved', () => {
  const { world } = stage();
  const shaken = (each) => each[RECORD].part(CameraRig).shakeAt(1);
  world.camera.shake(10, 500);
  world.step(5);
  expect(shaken(world).x).not.toBe(0);
  expect([shaken(reopen(world).world), world.camera.getPosition()]).toEqual([shaken(world), { x: 0, y: 0, z: 1 }]);
  world.step(25);
  expect(shaken(world)).toEqual({ x: 0, y: 0 });
});

test('a patch gives a camera its new bounds', () => {
  const [old, patched] = [stage().world, stage().world];
  old.load(scene({ follow: 'hero' }));
  patched.load(scene({ follow: 'hero', bounds: { maxX: 350 } }));
  patched.restore(old.snapshot());
  patched.step();
  expect(patched.camera.getPosition().x).toBe(250);
});
