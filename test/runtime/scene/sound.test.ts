import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { Mixer, SoundRequests } from '../../../runtime/features/sound/mixer.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { reopen } from '../save/reopen.ts';
import { collect, stage } from '../stage.ts';

const playing = (world) =>
  world[RECORD].part(Mixer).voices.map(({ name, steps, volume }) => `${name} ${steps} ${volume.value.toFixed(2)}`);

test('new music cross-fades with the old, and the same music carries on', () => {
  const { world } = stage();
  world.playMusic('town');
  world.step(10);
  world.playMusic('town', { volume: 0.8 });
  expect(playing(world)).toEqual(['town 10 0.80']);
  world.playMusic('戦い', { fade: 1000 });
  world.step(30);
  expect(playing(world)).toEqual(['town 40 0.40', '戦い 30 0.50']);
  world.step(30);
  expect(playing(world)).toEqual(['戦い 60 1.00']);
  world.stopMusic();
  expect(playing(world)).toEqual([]);
});

test('music that is fading out comes back from where it is', () => {
  const { world } = stage();
  world.playMusic('town');
  world.stopMusic(1000);
  world.step(30);
  world.playMusic('town', { fade: 500 });
  world.step(15);
  expect(playing(world)).toEqual(['town 45 0.75']);
  world.step(100);
  expect(playing(world)).toEqual(['town 145 1.00']);
});

test('a sound that plays once is only asked for; loops last, and end with the scene', () => {
  const { world } = stage();
  const requests = collect(world[RECORD].part(SoundRequests).stream);
  world.playSound('shot', { volume: 0.5 });
  for (const name of ['engine', 'engine', 'rain']) world.playSound(name, { loop: true });
  world.playMusic('town');
  world.stopSound('rain');
  expect(playing(world)).toEqual(['engine 0 1.00', 'town 0 1.00']);
  expect(requests).toEqual([
    { type: 'play', name: 'shot', volume: 0.5, fade: 0 },
    { type: 'stop', name: 'rain', fade: 0 },
  ]);
  world.clear();
  expect(playing(world)).toEqual(['town 0 1.00']);
});

test("a chart's sounds wait with its object's clock, while fades go on", () => {
  const { world, add, errors } = stage();
  const chart = (call) => parseFlow(`flowchart TD\n a["${call}"]`);
  add({ flowChart: chart("playSound('engine', { loop: true })") });
  add({ clock: 'ui', flowChart: chart("playMusic('menu'); setVolume('music', 0, 1000)") });
  world.clock().pause();
  world.step(15);
  expect([playing(world), world.getVolume('music'), errors]).toEqual([
    ['engine 0 1.00', 'menu 15 1.00'],
    expect.closeTo(0.75),
    [],
  ]);
});

test('a save and a rewind bring back the music, its place and its fades', () => {
  const { world } = stage();
  expect(world.snapshot()).not.toHaveProperty('sound');
  const silent = world.snapshot();
  world.playMusic('town', { fade: 1000 });
  world.setVolume('effects', 0, 1000);
  world.step(30);
  const [copy, checkpoint] = [reopen(world).world, world.checkpoint()];
  world.playMusic('cave');
  world.step(99);
  world.rewind(checkpoint);
  for (const each of [world, copy]) {
    each.step(15);
    expect([playing(each), each.getVolume('effects')]).toEqual([['town 45 0.75'], expect.closeTo(0.25)]);
  }
  world.restore(silent);
  expect([playing(world), world.getVolume('effects')]).toEqual([[], 1]);
});

test('bad arguments and a damaged save are refused, and change nothing', () => {
  const { world } = stage();
  world.playMusic('town');
  expect(() => world.playMusic('cave', { volume: 2 })).toThrow('playMusic: volume');
  expect(() => world.playSound('shot', { lop: true })).toThrow('loop');
  expect(() => world.setVolume('musik', 1)).toThrow('setVolume: channel');
  const save = structuredClone(world.snapshot());
  save.sound.voices[0].steps = 'x';
  expect(() => world.restore(save)).toThrow("a sound's steps");
  expect(playing(world)).toEqual(['town 0 1.00']);
});
