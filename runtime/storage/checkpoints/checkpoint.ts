import { oneOf, refuse } from '../../kernel/require.ts';
import type { Action } from '../../scene/action.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { GameClock } from '../../scene/game-clock.ts';
import { halt } from '../../scene/life-cycle.ts';
import { showPosition } from '../../scene/object-class.ts';
import { MOST_CLEARINGS } from '../../scene/scene.ts';
import { SchedulerTimer } from '../../scene/scheduler.ts';
import { refuseInsideCall } from '../saves/snapshot.ts';
import { RunningPipelines } from './pipelines.ts';
import { type Moment, Records } from './records.ts';
import { watchValues } from './watchers.ts';

/** A mark in memory that its world can go back to, any number of times. Drop it to free what it holds. */
export interface Checkpoint {
  /** The world's `stepCount` when it was made. */
  readonly step: number;
}

/** The options of `world.rewind`. */
export interface RewindOptions {
  /**
   * True, the default, marks the steps that had been taken as `replaying` when they are taken again, and keeps them silent.
   * Give false when the player is to live through them anew, as in a game with an undo.
   */
  readonly replay?: boolean;
}

interface Contents {
  readonly engine: Engine;
  readonly moment: Moment;
  readonly entities: readonly Entity[];
  readonly pipelines: RunningPipelines;
  readonly atRewind: readonly ((() => void) | undefined)[];
}

const contents = new WeakMap<object, Contents>();

const entitiesOf = ({ scene }: Engine): Entity[] => [...scene.entities.values(), ...scene.directors];

export function takeCheckpoint(engine: Engine): Checkpoint {
  refuseInsideCall(engine, 'checkpoint');
  const atRewind = engine.features.each('checkpoint').map((note) => note(engine));
  const entities = entitiesOf(engine);
  const checkpoint = Object.freeze({ step: engine.stepCount });
  const pipelines = new RunningPipelines(engine, entities);
  contents.set(checkpoint, { engine, moment: engine.part(Records).note(), entities, pipelines, atRewind });
  engine.checkpointStream.next(checkpoint);
  return checkpoint;
}

/** The items of `some` that `others` lacks. The two are mostly alike, and in the same order. */
function without(some: readonly Entity[], others: readonly Entity[]): Entity[] {
  let alike = 0;
  while (alike < some.length && some[alike] === others[alike]) alike += 1;
  const rest = new Set(alike < some.length ? others.slice(alike) : []);
  return some.slice(alike).filter((entity) => !rest.has(entity));
}

/** As in a restore, no handler hears of what goes. Subscribers to its actions do, and may start more. */
function endNewcomers({ engine, entities, pipelines }: Contents): Entity[] {
  for (const abandon of engine.features.each('abandon')) abandon(engine);
  for (let round = 1; ; round++) {
    const present = entitiesOf(engine);
    const newcomers = without(present, entities);
    for (const entity of newcomers) halt(entity, false);
    for (const entity of newcomers) if (entity.engine === engine) engine.scene.strike(entity);
    const ended = new RunningPipelines(engine, present).endAllBut(pipelines);
    if (round === MOST_CLEARINGS || !(ended || newcomers.length > 0)) return present;
    engine.queue.flush();
  }
}

function putBack({ engine, moment, entities, pipelines }: Contents, present: readonly Entity[]): void {
  const { worldEntity, inputs } = engine;
  const waiting = [...inputs.waiting];
  // Pipelines on the world itself carry on, and their timers keep the time that they have left.
  const scheduled: Action[] = worldEntity.actions().filter((action) => action instanceof SchedulerTimer);
  const left = scheduled.map((timer) => ({ ...timer, bucket: null, slot: -1 }));
  const { ticks } = worldEntity.clock;
  const clocks = [...engine.clocks];

  moment.putBack();
  // The game may hold a clock that was made since. As in a restore it stays, as if it had never been used.
  for (const clock of clocks) {
    if (engine.clocks.includes(clock)) continue;
    Object.assign(clock, new GameClock(clock.name)).runFromStart(engine.stepCount);
    engine.clocks.push(clock);
  }
  pipelines.dropEnded();
  for (const [index, timer] of scheduled.entries()) {
    Object.assign(timer, left[index], { newer: null });
    worldEntity.link(timer);
    timer.shift(worldEntity.clock.ticks - ticks);
    timer.enlist();
  }
  inputs.rewound(waiting);
  engine.advancedTo = -1;
  engine.audience.forgetAll();
  for (const entity of without(entities, present)) {
    entity.listedIn = 0;
    entity.changedIn = 0;
    entity.sceneChanged();
  }
  for (const entity of entities) {
    showPosition(entity);
    entity.touch();
    if (entity.streams !== null) engine.positionWatch.reconsider(entity);
  }
}

export function rewind(engine: Engine, checkpoint: Checkpoint, options: RewindOptions): void {
  for (const key of Object.keys(options)) oneOf(['replay'], key, 'rewind: each option');
  const { replay = true } = options;
  refuseInsideCall(engine, 'rewind');
  const held = contents.get(checkpoint) ?? refuse('rewind: checkpoint', 'one from world.checkpoint()', checkpoint);
  if (held.engine !== engine) throw new Error(`rewind: the checkpoint of step ${checkpoint.step} is another world's`);
  const emigrant = held.moment.emigrant(engine);
  if (emigrant) throw new Error(`rewind: "${emigrant.name}" is in another world now; remove it from there`);

  const furthest = Math.max(engine.stepCount, engine.replayUntil);
  engine.queue.call(() => {
    const tellWatchers = watchValues(engine, held.entities);
    // Going back is no part of the run, so it is neither traced nor heard.
    engine.tracing = false;
    engine.replayUntil = furthest;
    const present = endNewcomers(held);
    // By a subscriber to something that has just ended.
    if (engine.disposed) return;
    putBack(held, present);
    engine.tracing = engine.traceStream.observed;
    for (const change of held.atRewind) change?.();
    for (const rewound of engine.features.each('rewound')) rewound(engine);
    held.pipelines.startAgain();
    engine.replayUntil = replay && furthest > checkpoint.step ? furthest : -1;
    tellWatchers();
    engine.queue.whenAtRest(() => engine.rewindStream.next(checkpoint));
  });
}
