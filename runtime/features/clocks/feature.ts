import { inputSignatures as signatures } from '../../../flows/nodes/input-signatures.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { table } from '../../../flows/shape.ts';
import { TickClock } from '../../kernel/clock.ts';
import { isNew, versionsOf } from '../../kernel/outline.ts';
import { shape, some } from '../../kernel/shapes.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInNode, engineOf } from '../../scene/object-nodes.ts';
import type { CoreSceneData } from '../../scene/scene-data.ts';

export interface ClockSceneKeys {
  /** By name, the scale that each clock starts with, from 0 to 1,000. */
  clocks?: Readonly<Record<string, { scale?: number }>>;
}

type Data = CoreSceneData & ClockSceneKeys;

/** Clocks in charts and scene files. */
export const clocks: Feature = {
  name: 'clocks',
  nodes: [
    builtInNode({
      ...signatures.pauseClock,
      run: ({ clock, blockInput }, thread) => engineOf(thread).clock(clock).pause({ blockInput }),
    }),
    builtInNode({ ...signatures.resumeClock, run: ({ clock }, thread) => engineOf(thread).clock(clock).resume() }),
    builtInNode({
      ...signatures.setClockScale,
      run({ scale, clock }, thread) {
        engineOf(thread).clock(clock).scale = scale;
      },
    }),
  ],

  sceneKeys: { clocks: table(some({ scale: shape.number }, '{ scale }'), 'an object of settings by clock name') },
  readScene({ clocks }: Data, check) {
    for (const [name, settings] of Object.entries(isPlainObject(clocks) ? clocks : {})) {
      const scale = settings?.scale ?? 1;
      check.attempt(['clocks', name, 'scale'], () => Object.assign(new TickClock(name), { scale }));
      check.atLoad.push(() => Object.assign(check.engine.clock(name), { scale }));
    }
  },
  outlineScene: ({ clocks }: Data) => ({ clocks }),
  patchScene(engine, { clocks = {} }: Data, { before, now }) {
    for (const [name, { scale = 1 }] of Object.entries(clocks)) {
      const clock = engine.clock(name);
      if (clock.scale === 1 && isNew(versionsOf({ before, now }, 'clocks'), name)) clock.scale = scale;
    }
  },
};
