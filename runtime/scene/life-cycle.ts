import type { FlowChart } from '../../flows/model.ts';
import { FlowRun } from '../../flows/runner/flow-run.ts';
import { resolveBehaviors, startBehaviorEffects } from './behaviors.ts';
import { effectsOf, endEffects, startWaitingEffects } from './effects.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { runWithheldCode } from './source-functions.ts';

/** Resolves what a constructor could only name. Throws before anything has started. */
export function prepare(engine: Engine, entity: Entity): void {
  if (entity.chart !== null) engine.flows.programOf(entity.chart);
  engine.features.life('prepare', entity, engine);
  for (let action = entity.newest; action !== null; action = action.older) action.prepare(engine);
  for (const sprite of entity.sprites) sprite.prepare(engine);
  runWithheldCode(entity, engine.allowCode);
  resolveBehaviors(engine, entity);
}

/** Starts all that an object does in a scene. With `added`, it gets `onAddToScene` on the way. */
export function goLive(entity: Entity, added: { readonly params: unknown } | null): void {
  const engine = entity.engine as Engine;
  const { id } = entity;
  engine.features.life('start', entity, engine);
  const parked = entity.actions();
  entity.live = true;
  engine.audience.reconsider(entity);
  engine.positionWatch.reconsider(entity);
  for (const action of parked) {
    action.prepare(engine);
    action.activate();
  }
  for (const sprite of entity.sprites) sprite.carryOn();

  // Queued, so that the chart sees what `onAddToScene` sets up, and the other objects of the same `load`.
  const run = newRun(entity);
  if (run !== null) engine.queue.later('onAddToScene', () => engine.runner.start(run));
  // An effect may add or remove behaviours, or even add the object anew; each of those starts its own effects.
  const { behaviors } = entity;
  entity.entering = true;
  startWaitingEffects(entity);
  for (const behavior of behaviors) {
    if (entity.id === id && entity.behaviors.includes(behavior)) startBehaviorEffects(entity, behavior);
  }
  entity.entering = false;
  if (entity.id !== id) return;
  const started = entity.actions();
  if (added !== null) entity.notify('onAddToScene', added.params);
  for (const action of started) {
    if (action.phase === 'running') action.announce();
  }
}

/** Ends all that an object does. With `farewell`, it first gets `onRemoveFromScene`. */
export function halt(entity: Entity, farewell: boolean): void {
  const engine = entity.engine as Engine;
  const wasLive = entity.live;
  entity.live = false;
  if (entity.rare !== null) engine.features.life('retire', entity, engine);
  if (farewell && wasLive) {
    entity.queueEvent('onRemoveFromScene', undefined);
    // In a runaway chain of events the object still goes, but causes nothing more.
    if (engine.queue.admits('onRemoveFromScene')) entity.handle('onRemoveFromScene', undefined, false);
  }
  entity.flow?.root.cancel();
  for (const action of entity.actions()) action.interrupt('removed');
  endEffects(entity, effectsOf(entity));
  engine.audience.forget(entity);
  engine.positionWatch.reconsider(entity);
  engine.features.life('halt', entity, engine);
}

function newRun(entity: Entity): FlowRun | null {
  const engine = entity.engine as Engine;
  const { chart } = entity;
  entity.flow = chart === null ? null : new FlowRun(engine.runner, entity, engine.flows.programOf(chart));
  engine.overhearing.reconsider(entity);
  return entity.flow;
}

/** Replaces the object's chart. In a scene, a faulty chart throws and the old one runs on. */
export function setChart(entity: Entity, chart: FlowChart | null): void {
  const { engine } = entity;
  if (chart !== null) engine?.flows.programOf(chart);
  entity.chart = chart;
  if (engine === null || !entity.live) return;
  const { queue } = engine;
  queue.call(() => {
    const { id, flow } = entity;
    flow?.root.cancel();
    // The teardown of a cancelled node may have removed the object, or set yet another chart.
    if (!entity.live || entity.id !== id || entity.flow !== flow) return;
    const run = newRun(entity);
    entity.listeningChanged();
    if (run === null) return;
    // A chart that sets a chart is a chain of causes like any other.
    if (!queue.admits('setFlowChart')) {
      run.root.cancel();
      return;
    }
    queue.depth += 1;
    try {
      // A call of its own, since the runner takes as much of the stack as one.
      queue.call(() => engine.runner.start(run));
    } finally {
      queue.depth -= 1;
    }
  });
}

export function setTemplate(entity: Entity, template: boolean): void {
  if (entity.template === template) return;
  const wasLive = entity.live;
  entity.template = template;
  for (const child of entity.rare?.family?.children ?? []) setTemplate(child.entity, template);
  if (entity.engine === null) return;
  entity.touch();
  entity.call(() => {
    if (wasLive) halt(entity, false);
    else if (!template) goLive(entity, null);
  });
}

/** Running actions keep their progress. */
export function setClock(entity: Entity, name: string): void {
  entity.clockName = name;
  const clock = entity.engine?.clock(name);
  if (clock === undefined || clock === entity.clock) return;
  const running = entity.actions().filter((action) => action.phase === 'running');
  // A timer that is due in this step has left its queue, and is about to be delivered.
  const enlisted = running.filter((action) => action.slot >= 0);
  for (const action of enlisted) action.delist();
  for (const action of running) action.shift(clock.ticks - entity.clock.ticks);
  entity.clock = clock;
  // Timed draw modifiers run on it too.
  entity.touch();
  for (const action of enlisted) action.enlist();
}
