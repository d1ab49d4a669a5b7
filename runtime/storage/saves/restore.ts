import { FlowError } from '../../../flows/flow-error.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { messageOf } from '../../kernel/errors.ts';
import { takeStamps } from '../../kernel/pipeline.ts';
import { atLeast, between, refuse, text, wholeNumber } from '../../kernel/require.ts';
import { refuseRepeats } from '../../kernel/saved-fields.ts';
import type { Action } from '../../scene/action.ts';
import { startBehaviorEffects } from '../../scene/behaviors.ts';
import { playsCells } from '../../scene/define-ready.ts';
import { effectsOfBehavior } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import { GameClock } from '../../scene/game-clock.ts';
import { halt } from '../../scene/life-cycle.ts';
import { MOST_CLEARINGS } from '../../scene/scene.ts';
import { SchedulerTimer } from '../../scene/scheduler.ts';
import { Forms, readAction } from './actions.ts';
import { SAVE_VERSION, type SaveData } from './format.ts';
import { createObject, fillFlow, fillObject } from './objects.ts';
import { openStored } from './open.ts';
import { Patch } from './patch/patch.ts';
import { Reader, type RestoreOptions } from './reader.ts';
import { refuseRivals } from './rivals.ts';
import { SaveError } from './save-error.ts';
import { refuseInsideCall } from './snapshot.ts';

const PARTS = 'step stepsPerSecond counts random state clocks charts objects actions shared'.split(' ');

/** Well short of where adding 1 changes nothing, which would hang a step. */
const MOST_TICKS = 1e15;

function readCounters(reader: Reader): void {
  const { engine, data } = reader;
  const { counts, random } = data;
  between(0, MOST_TICKS, wholeNumber(0, data.step, 'step'), 'step');
  for (const key of ['ids', 'actions', 'sprites', 'promises'] as const) wholeNumber(0, counts[key], `counts.${key}`);
  if (random.length !== 4 || !random.every(Number.isInteger)) refuse('random', 'four whole numbers', random);
  const clocks = data.clocks.map((saved) => ({
    name: text(saved.name, "a clock's name"),
    scale: Object.assign(new GameClock(saved.name), { scale: saved.scale }).scale,
    paused: saved.paused === true,
    blocksInput: saved.paused === true && saved.blocksInput === true,
    ticks: between(0, MOST_TICKS, saved.ticks, "a clock's ticks"),
    baseTicks: atLeast(0, saved.baseTicks, "a clock's baseTicks"),
    stepsSinceBase: wholeNumber(0, saved.steps, "a clock's steps"),
  }));
  for (const { name, scale, ticks, baseTicks, stepsSinceBase } of clocks) {
    if (ticks !== baseTicks + stepsSinceBase * scale) throw new RangeError(`the readings of clock "${name}" disagree`);
  }
  reader.atCommit.push(() => {
    engine.stepCount = data.step;
    engine.advancedTo = -1;
    engine.replayUntil = -1;
    engine.actionCount = counts.actions;
    engine.scene.entityCount = counts.ids;
    engine.scene.order.count = counts.sprites;
    engine.inputs.ticketCount = counts.promises;
    engine.generator.words.set(random);
    // Callers may hold a clock, so each keeps its identity.
    for (const clock of engine.clocks) clock.runFromStart(data.step);
    for (const { name, ...reading } of clocks) Object.assign(engine.clock(name), reading);
    for (const clock of engine.clocks) clock.startQueues();
  });
}

function readScene(reader: Reader): void {
  const { engine, data } = reader;
  reader.entities = data.objects.map((saved) => createObject(reader, saved));
  for (const restore of engine.features.each('restore')) restore(reader);
  reader.fill();
  const { entities } = reader;
  for (const [index, entity] of entities.entries()) fillObject(reader, entity, data.objects[index]);
  for (const saved of data.actions) reader.addAction(readAction(reader, engine.worldEntity, saved), saved);
  for (const [index, entity] of entities.entries()) fillFlow(reader, entity, data.objects[index]);
  refuseRivals(reader.keptActions(), engine.part(Forms).byKind);

  const inside = entities.filter((_, index) => data.objects[index].role !== 'outside');
  refuseRepeats(
    inside.map((entity) => entity.name),
    'objects named',
  );
  refuseRepeats(
    inside.map((entity) => entity.id),
    'objects with the id',
  );
  if (inside.some(({ id }) => !(id >= 1 && id <= data.counts.ids))) throw new RangeError('an object has no valid id');

  reader.atCommit.push(() => {
    engine.flows.learnFrom(reader.charts.library);
    engine.flows.addCharts(reader.charts.missing);
    for (const entity of inside) {
      engine.scene.enrol(entity, entity.id);
      entity.live = !entity.template;
    }
    engine.audience.forgetAll();
    const actions = reader.keptActions();
    for (const action of actions) action.entity.link(action);
    engine.watched.length = 0;
    for (const action of actions.sort((a, b) => a.order - b.order)) if (action.phase === 'running') action.rejoin();
  });
}

/** Builds all that the save holds, beside the running world. Returns the world's state. */
function read(reader: Reader): object {
  readCounters(reader);
  readScene(reader);
  const state = reader.decoder.value(reader.data.state);
  return isPlainObject(state) ? state : refuse('state', 'an object', state);
}

/** No handler hears of this: the objects have not left the game, the game has left them. Subscribers to actions do. */
function emptyScene(engine: Engine): void {
  const { scene, worldEntity, queue } = engine;
  for (let round = 0; round < MOST_CLEARINGS; round++) {
    const entities = [...scene.directors, ...scene.entities.values()];
    const ownActions = worldEntity.actions().filter((action) => !(action instanceof SchedulerTimer));
    if (entities.length + ownActions.length === 0) break;
    for (const entity of entities) halt(entity, false);
    for (const action of ownActions) action.interrupt('replaced');
    for (const entity of entities) if (entity.engine === engine) scene.strike(entity);
    if (round < MOST_CLEARINGS - 1) queue.flush();
  }
}

function commit(reader: Reader, state: object, patch: Patch): void {
  const { engine } = reader;
  for (const abandon of engine.features.each('abandon')) abandon(engine);
  emptyScene(engine);
  // Pipelines on the world itself outlive a restore, and their timers keep the time that they have left.
  const scheduled: Action[] = engine.worldEntity.actions();
  const ticksBefore = engine.worldEntity.clock.ticks;
  for (const timer of scheduled) timer.delist();
  for (const change of reader.atCommit) change();
  for (const timer of scheduled) {
    timer.shift(engine.worldEntity.clock.ticks - ticksBefore);
    timer.enlist();
  }
  engine.setState(patch.stateFrom(state));
  engine.restoreStream.next(patch.marked(reader.data));
  for (const restored of engine.features.each('restored')) restored(reader);
  for (const effect of reader.resuming) effect.resume(effect.source, takeStamps());
  patch.apply();

  const rankOf = (behavior: object): number => reader.effectsRanks.get(behavior) ?? reader.effectsRanks.size;
  const starting = reader.entities
    .flatMap((entity) => entity.behaviors.map((behavior) => ({ entity, behavior })))
    .filter(({ behavior }) => !playsCells(behavior))
    .sort((a, b) => rankOf(a.behavior) - rankOf(b.behavior));
  for (const { entity, behavior } of starting) {
    // An earlier effect may have removed it.
    if (entity.behaviors.includes(behavior))
      startBehaviorEffects(entity, behavior, effectsOfBehavior(entity, behavior));
  }
  for (const thread of reader.restarting) engine.runner.restart(thread);
}

export function restore(engine: Engine, snapshot: unknown, options: RestoreOptions): void {
  refuseInsideCall(engine, 'restore');
  const data = openStored(snapshot, 'save', SAVE_VERSION, [
    ...PARTS,
    ...engine.features.each('savedKeys').flat(),
  ]) as SaveData;
  if (data.stepsPerSecond !== engine.stepsPerSecond) {
    const rates = `${data.stepsPerSecond} steps a second, and this world takes ${engine.stepsPerSecond}`;
    throw new SaveError(`the save cannot be opened: it was made at ${rates}`);
  }
  if (data.objects.length !== data.counts.objects) {
    throw new SaveError(`the save is truncated: it has ${data.objects.length} of its ${data.counts.objects} objects`);
  }
  let reader: Reader | undefined;
  let state: object;
  let patch: Patch;
  try {
    reader = new Reader(engine, data, options);
    state = read(reader);
    patch = new Patch(reader);
  } catch (error) {
    for (const free of reader?.atRefusal ?? []) free();
    if (error instanceof SaveError) throw error;
    const verdict = error instanceof FlowError ? 'cannot be opened' : 'is damaged, or cannot be opened here';
    throw new SaveError(`the save ${verdict}: ${messageOf(error)}`, { cause: error });
  }
  engine.queue.call(() => commit(reader, state, patch));
}
