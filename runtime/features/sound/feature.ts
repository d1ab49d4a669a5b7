import { soundSignatures as signatures } from '../../../flows/nodes/sound-signatures.ts';
import type { Thread } from '../../../flows/runner/thread.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInNode, engineOf } from '../../scene/object-nodes.ts';
import { Mixer, type SoundChannel, type SoundOptions, SoundRequests } from './mixer.ts';
import { readSound, writeSound } from './saved-sound.ts';

const mixerOf = (thread: Thread): Mixer => engineOf(thread).part(Mixer);

function play(
  thread: Thread,
  channel: SoundChannel,
  name: string,
  options: SoundOptions | undefined,
  place: string,
): void {
  mixerOf(thread).play(channel, name, { clock: (thread.selfView as Entity).clock.name, ...options }, place);
}

export const sound: Feature = {
  name: 'sound',
  nodes: [
    builtInNode({
      ...signatures.playSound,
      run: ({ name, options }, thread) => play(thread, 'effects', name, options, 'playSound'),
    }),
    builtInNode({
      ...signatures.playMusic,
      run: ({ name, options }, thread) => play(thread, 'music', name, options, 'playMusic'),
    }),
    builtInNode({
      ...signatures.stopSound,
      run: ({ name, fade }, thread) => mixerOf(thread).stop('effects', name, fade, 'stopSound'),
    }),
    builtInNode({
      ...signatures.stopMusic,
      run: ({ fade }, thread) => mixerOf(thread).stop('music', undefined, fade, 'stopMusic'),
    }),
    builtInNode({
      ...signatures.setVolume,
      run: ({ channel, volume, fade }, thread) => mixerOf(thread).setVolume(channel, volume, fade),
    }),
  ],
  beginStep: (engine) => engine.part(Mixer).step(),
  clear(engine) {
    // Nothing would be left to stop a loop. Music carries over to the next scene.
    const mixer = engine.part(Mixer);
    mixer.voices = mixer.voices.filter(({ channel }) => channel === 'music');
    return undefined;
  },
  dispose: (engine) => engine.part(SoundRequests).stream.complete(),
  records: (engine) => [engine.part(Mixer)],
  save: writeSound,
  restore: readSound,
};
