import { Subject } from 'rxjs';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInNode, engineOf } from '../../scene/object-nodes.ts';

/** The simulation only says what to play. A host listens, and plays it. */
export class SoundRequests {
  /** The names of sounds. */
  readonly stream = new Subject<string>();
}

export function playSound(engine: Engine, name: string): void {
  if (engine.tracing) engine.trace(null, { type: 'sound', name });
  if (engine.replayUntil < 0) engine.part(SoundRequests).stream.next(name);
}

export const sound: Feature = {
  name: 'sound',
  nodes: [builtInNode({ ...signatures.playSound, run: ({ name }, thread) => playSound(engineOf(thread), name) })],
  dispose: (engine) => engine.part(SoundRequests).stream.complete(),
};
