/** In seconds. A change of volume that is any quicker is heard as a click. */
const SMOOTHING = 0.015;

export interface Playing {
  readonly source: AudioBufferSourceNode;
  readonly gain: GainNode;
  /** How far it has got, in seconds, counting every time round a loop. */
  position(): number;
  stop(fadeSeconds?: number): void;
}

/** The volume that each node is on its way to. */
const targets = new WeakMap<GainNode, number>();

export function glide(node: GainNode, volume: number): void {
  if (targets.get(node) === volume) return;
  targets.set(node, volume);
  node.gain.setTargetAtTime(volume, node.context.currentTime, SMOOTHING);
}

export function startSource(
  output: GainNode,
  buffer: AudioBuffer,
  volume: number,
  loop: boolean,
  offset: number,
): Playing {
  const { context } = output;
  const source = new AudioBufferSourceNode(context, { buffer, loop });
  const gain = new GainNode(context, { gain: volume });
  const zero = context.currentTime - offset;
  source.connect(gain).connect(output);
  source.addEventListener('ended', () => gain.disconnect());
  source.start(0, loop ? offset % buffer.duration : offset);
  return {
    source,
    gain,
    position: () => context.currentTime - zero,
    stop(fadeSeconds = 0) {
      const [now, present] = [context.currentTime, gain.gain.value];
      const end = now + Math.max(fadeSeconds, SMOOTHING);
      gain.gain.cancelScheduledValues(now).setValueAtTime(present, now).linearRampToValueAtTime(0, end);
      source.stop(end);
    },
  };
}
