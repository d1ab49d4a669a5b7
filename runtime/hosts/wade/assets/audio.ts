import { callBack, fetchOk, Store } from './store.ts';

let context: AudioContext | undefined;
let enabled = true;
let playCount = 0;
const playing = new Map<number, AudioBufferSourceNode>();

export function configureAudio(options: { audio?: boolean; audioContext?: AudioContext }): void {
  enabled = options.audio !== false;
  context = options.audioContext ?? context;
}

export function isWebAudioSupported(): boolean {
  return enabled && typeof AudioContext !== 'undefined';
}

export function getWebAudioContext(): AudioContext | undefined {
  if (isWebAudioSupported()) context ??= new AudioContext();
  return context;
}

/** Browsers keep a page silent until this is called inside a gesture. */
export function resumeAudio(): void {
  // It is refused only if the game has closed the context.
  if (context?.state === 'suspended') context.resume().catch(() => {});
}

async function fetchSound(name: string, force: boolean): Promise<AudioBuffer | null> {
  const output = getWebAudioContext();
  if (output === undefined) return null;
  const ending = new Audio().canPlayType('audio/ogg; codecs="vorbis"') ? 'ogg' : 'aac';
  const response = await fetchOk(name.replace(/(ogg|aac)$/i, ending), force);
  return output.decodeAudioData(await response.arrayBuffer());
}

/** With audio turned off, each sound loads as `null`. */
export const sounds = new Store('sound', fetchSound);

/** Returns an id for `stopAudio`, or -1 if the sound has not been loaded. */
export function playAudio(name: string, loop?: unknown, onEnd?: unknown): number {
  const buffer = sounds.get(name);
  const output = buffer ? getWebAudioContext() : undefined;
  if (!buffer || output === undefined) return -1;
  const id = ++playCount;
  const source = Object.assign(output.createBufferSource(), { buffer, loop: Boolean(loop) });
  source.onended = (event) => {
    playing.delete(id);
    callBack(onEnd, event);
  };
  source.connect(output.destination);
  source.start();
  playing.set(id, source);
  return id;
}

/** Without an id, stops every sound. */
export function stopAudio(id?: number): void {
  for (const each of id === undefined ? [...playing.keys()] : [Number(id)]) {
    playing.get(each)?.stop();
    playing.delete(each);
  }
}
