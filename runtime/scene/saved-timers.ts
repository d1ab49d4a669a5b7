import { atLeast, text } from '../kernel/require.ts';
import type { ActionForms } from './stored.ts';
import { actionForm } from './stored.ts';
import type { Call } from './timer.ts';
import { Interval, ScheduledCall, SHORTEST_INTERVAL_MS, Timer } from './timer.ts';

const callIn = ({ name, data }: Record<string, unknown>): Call => ({ name: text(name, "a timer's name"), data });

export const timerForms: ActionForms = {
  timer: actionForm<Timer>({
    given: ({ ms }) => ({ ms }),
    create: (entity, { ms }) => new Timer(entity, atLeast(0, ms, 'ms')),
    progress: ['deadline'],
  }),
  schedule: actionForm<ScheduledCall>({
    given: ({ ms, call }) => ({ ms, ...call }),
    create: (entity, given) => new ScheduledCall(entity, atLeast(0, given.ms, 'ms'), callIn(given)),
    progress: ['deadline'],
  }),
  interval: actionForm<Interval>({
    given: ({ ms, call, varianceMs }) => ({ ms, varianceMs, ...call }),
    create: (entity, given) => {
      const ms = atLeast(SHORTEST_INTERVAL_MS, given.ms, 'ms');
      // That of `interval$` calls nothing.
      const call = 'name' in given ? callIn(given) : null;
      return new Interval(entity, ms, call, atLeast(0, given.varianceMs, 'varianceMs'));
    },
    progress: ['deadline', 'count', 'jitterMs'],
    lag: ({ count, ms, jitterMs }, elapsed, engine) => elapsed - engine.ticksIn((count + 1) * ms + jitterMs),
  }),
};
