import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimerQueue } from '../../../runtime/kernel/timer-queue.ts';

const length = fc.oneof(
  fc.constantFrom(0.001, 1, 2, 255, 256, 257, 512, Infinity),
  fc.double({ min: 0.001, max: 700, noNaN: true }),
);
const call = fc.oneof(
  fc.record({ add: length, again: fc.option(length) }),
  fc.record({ remove: fc.nat() }),
  fc.record({ pass: fc.constantFrom(0.25, 1, 1, 3, 255, 1000) }),
);

test('each action comes up once, at the first reading at or after its deadline, however near or far that is', () => {
  const property = fc.property(fc.array(call, { maxLength: 120, size: 'max' }), (calls) => {
    const queue = new TimerQueue();
    const waiting = new Set();
    let ticks = 0;
    let count = 0;
    const add = (action, wait) => {
      action.deadline = ticks + wait;
      waiting.add(action);
      queue.add(action);
    };
    const actionThatRepeats = (again) => ({
      id: ++count,
      advance() {
        waiting.delete(this);
        if (again !== null) add(this, again);
        return true;
      },
    });
    for (const { add: wait, again, remove, pass } of calls) {
      if (wait !== undefined) add(actionThatRepeats(again), wait);
      else if (pass !== undefined) {
        ticks += pass;
        const due = [...waiting].filter(({ deadline }) => deadline <= ticks).map(({ id }) => id);
        const came = [];
        queue.collect(ticks, { add: ({ id }) => came.push(id) });
        expect(came.sort()).toEqual(due.sort());
      } else if (waiting.size > 0) {
        const action = [...waiting][remove % waiting.size];
        waiting.delete(action);
        queue.remove(action);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
