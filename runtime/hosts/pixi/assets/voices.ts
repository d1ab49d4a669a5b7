import { Mixer, type Voice } from '../../../features/sound/mixer.ts';
import type { Host } from '../host.ts';
import { glide, type Playing } from './sound-source.ts';

/** In seconds. A voice that has gone further than this between two frames has jumped, and is not just late. */
const JUMP = 0.5;

/** The world has stopped if so many ticks of the watch see no step. One slow frame holds up only one tick. */
const IDLE_TICKS = 3;
const WATCH_MS = 80;

interface Output {
  /** Called once for each frame in which the world has stepped. */
  update(): void;
  /** Gives nothing while the file is loading, or the browser allows no sound. */
  start(voice: Voice, volume: number, offset: number): Playing | undefined;
}

interface Heard {
  /** The voice's own count of steps, when it was last seen. */
  steps: number;
  playing: Playing | undefined;
  /** Where it was paused. A game that runs slowly falls behind its music, which should not then go back. */
  heldAt: number | undefined;
}

/** Keeps what is heard equal to the world's music and loops, whatever has happened to the world. */
export function followVoices(host: Host, output: Output): void {
  const { engine } = host;
  const mixer = engine.part(Mixer);
  const heard = new Map<string, Heard>();
  let due = false;
  let idleTicks = 0;
  let watch: ReturnType<typeof setInterval> | undefined;

  function hold(sound: Heard): void {
    sound.heldAt = sound.playing?.position() ?? sound.heldAt;
    sound.playing?.stop();
    sound.playing = undefined;
  }

  function follow(voice: Voice, sound: Heard): void {
    const gone = (voice.steps - sound.steps) / engine.stepsPerSecond;
    sound.steps = voice.steps;
    if (gone < 0 || gone > JUMP) {
      hold(sound);
      sound.heldAt = undefined;
    }
    // While time runs backwards there is silence.
    if (gone < 0 || mixer.isPaused(voice)) hold(sound);
    else if (sound.playing) glide(sound.playing.gain, voice.volume.value);
    else {
      sound.playing = output.start(voice, voice.volume.value, sound.heldAt ?? voice.steps / engine.stepsPerSecond);
      sound.heldAt = undefined;
    }
  }

  function stopWatching(): void {
    clearInterval(watch);
    watch = undefined;
  }

  function checkIdle(): void {
    if (++idleTicks < IDLE_TICKS) return;
    for (const sound of heard.values()) hold(sound);
    stopWatching();
  }

  function update(): void {
    due = false;
    if (host.closed) return;
    output.update();
    if (mixer.voices.length === 0 && heard.size === 0) return;
    const voices = new Map(
      mixer.voices.map((voice) => [`${voice.channel} ${voice.loop} ${host.soundName(voice.name)}`, voice]),
    );
    for (const [key, sound] of heard) {
      if (voices.has(key)) continue;
      sound.playing?.stop();
      heard.delete(key);
    }
    for (const [key, voice] of voices) {
      const sound = heard.get(key) ?? { steps: voice.steps, playing: undefined, heldAt: undefined };
      heard.set(key, sound);
      follow(voice, sound);
    }
    idleTicks = 0;
    watch ??= setInterval(checkIdle, WATCH_MS);
  }

  // After all the steps of a frame, so that a rollback which catches up again is not heard.
  host.beforeStep(() => {
    if (!due) queueMicrotask(update);
    due = true;
  });
  host.onClose(stopWatching);
}
