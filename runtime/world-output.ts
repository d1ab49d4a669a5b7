import type { Camera } from './features/camera/camera.ts';
import type { LayerSettings } from './features/camera/view.ts';
import { View } from './features/camera/view.ts';
import { Mixer, type SoundChannel, type SoundOptions } from './features/sound/mixer.ts';
import { RECORD } from './kernel/internals.ts';
import type { Point } from './kernel/math/geometry.ts';
import { point } from './kernel/require.ts';
import type { Engine } from './scene/engine.ts';

/** The part of a World that deals with what the player sees and hears. */
export abstract class WorldOutput {
  /** @internal */
  declare readonly [RECORD]: Engine;

  /** The world's one camera. */
  get camera(): Camera {
    return this[RECORD].part(View).camera;
  }

  /** The size of the logical screen. */
  get size(): Point {
    return { x: this[RECORD].part(View).width, y: this[RECORD].part(View).height };
  }

  /** A layer's settings, with defaults for those that were never set. */
  getLayer(id: number): Readonly<LayerSettings> {
    return this[RECORD].part(View).layer(id);
  }

  /** Changes the given settings of a layer, and keeps the others. */
  setLayer(id: number, settings: Partial<LayerSettings>): void {
    this[RECORD].part(View).setLayer(id, settings);
  }

  /** Where a point of the screen, from its centre, lies on a layer. */
  screenToWorld(screenPosition: Point, layer = 1): Point {
    return this[RECORD].part(View).toWorld(layer, point(screenPosition, 'screenToWorld: screenPosition'));
  }

  /** Where a point of a layer is on the screen, from its centre. */
  worldToScreen(position: Point, layer = 1): Point {
    return this[RECORD].part(View).toScreen(layer, point(position, 'worldToScreen: position'));
  }

  /** Plays a sound where the world is mounted. Headless, it only shows on `trace$`. */
  playSound(name: string, options: SoundOptions = {}): void {
    this[RECORD].part(Mixer).play('effects', name, options, 'playSound');
  }

  /** Stops a sound, fading it over so many milliseconds. With no name, it stops all but the music. */
  stopSound(name?: string, fade = 0): void {
    this[RECORD].part(Mixer).stop('effects', name, fade, 'stopSound');
  }

  /** Loops a piece of music, in place of any other. If it is playing already, it carries on. */
  playMusic(name: string, options: SoundOptions = {}): void {
    this[RECORD].part(Mixer).play('music', name, options, 'playMusic');
  }

  /** Stops the music, fading it over so many milliseconds. */
  stopMusic(fade = 0): void {
    this[RECORD].part(Mixer).stop('music', undefined, fade, 'stopMusic');
  }

  /** The present volume of the music, or of all other sounds. */
  getVolume(channel: SoundChannel): number {
    return this[RECORD].part(Mixer).volumeOf(channel, 'getVolume');
  }

  /** Takes it to a volume from 0 to 1, over so many milliseconds. */
  setVolume(channel: SoundChannel, volume: number, fade = 0): void {
    this[RECORD].part(Mixer).setVolume(channel, volume, fade);
  }
}
