import { FRAME_STREAM } from '../kernel/streams.ts';
import type { Engine } from './engine.ts';
import { readAhead } from './read-ahead.ts';

// The loops here are indexed because a steady step must allocate nothing, not even an iterator.

function moveEverything(engine: Engine): void {
  const { clocks, outbox, positionWatch } = engine;
  engine.features.step('beforeMotion', engine);
  positionWatch.beforeMotion();
  for (let i = 0; i < clocks.length; i++) {
    const clock = clocks[i];
    if (!clock.moved) continue;
    for (let k = 0; k < clock.tables.length; k++)
      clock.tables[k].advance(engine.scene.columns.values, clock.ticks, clock.scale);
    clock.arrivals.collect(clock.ticks, outbox, readAhead);
  }
  engine.motionCount += 1;
  engine.motions.advance(outbox);
  engine.features.step('place', engine);
  engine.features.step('settle', engine);
  positionWatch.afterMotion();
  engine.queue.flush();
}

function deliverDue({ clocks, outbox }: Engine, queue: 'frames' | 'timers'): void {
  for (let i = 0; i < clocks.length; i++) {
    if (clocks[i].moved) clocks[i][queue].collect(clocks[i].ticks, outbox, queue === 'timers' ? readAhead : undefined);
  }
  outbox.deliver();
}

function update(engine: Engine): void {
  const { queue, streams } = engine;
  const listeners = engine.audience.of('onUpdate');
  for (let i = 0; i < listeners.length; i++) {
    listeners[i].update();
    queue.flush();
  }
  const { directors } = engine.scene;
  for (let i = 0; i < directors.length; i++) directors[i].update();
  if (streams?.has('onUpdate')) queue.post(streams, 'onUpdate', undefined);
  if (streams?.has(FRAME_STREAM)) queue.post(streams, FRAME_STREAM, engine.stepCount);
  queue.flush();
}

/** One step, phase by phase. Each phase changes everything first, and then delivers its events. */
export function step(engine: Engine): void {
  const { clocks, outbox, features } = engine;
  if (engine.beforeStep.observed) engine.beforeStep.next();
  engine.stepCount += 1;
  for (let i = 0; i < clocks.length; i++) clocks[i].advance();
  features.step('beginStep', engine);
  engine.queue.beginStep();

  engine.inputs.deliver();
  features.step('afterInput', engine);
  moveEverything(engine);
  outbox.deliver(engine.watched);
  features.step('afterMotion', engine);
  deliverDue(engine, 'frames');
  deliverDue(engine, 'timers');
  update(engine);
  features.step('afterUpdate', engine);
  features.step('endStep', engine);
  features.step('afterStep', engine);
  const { stepCount } = engine;
  engine.queue.rest();
  if (engine.stepCount === stepCount && stepCount >= engine.replayUntil) engine.replayUntil = -1;
}
