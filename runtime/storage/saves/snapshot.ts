import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { SAVE_VERSION, type SaveData, type SavedChart, type SavedObject } from './format.ts';
import { placeOf, writeActions, writeObject } from './objects.ts';
import { writeDeclarations } from './patch/saved-notes.ts';
import { Writer } from './writer.ts';

export function refuseInsideCall({ queue, disposed }: Engine, method: string): void {
  if (disposed) throw new Error(`${method}: the world has been disposed`);
  if (!queue.busy) return;
  throw new Error(
    `${method}: the world is in the middle of a step or an event; call it from world.afterStep (queueMicrotask may run some steps later)`,
  );
}

/** Marks each chart whose name belongs to another as well, unless it is the one registered under that name. */
function markAmbiguous(charts: SavedChart[]): SavedChart[] {
  const counts = new Map<string | undefined, number>();
  for (const { chart } of charts) counts.set(chart.name, (counts.get(chart.name) ?? 0) + 1);
  const isAmbiguous = ({ chart, registered }: SavedChart) => chart.name && !registered && counts.get(chart.name) !== 1;
  return charts.map((saved) => (isAmbiguous(saved) ? { ...saved, ambiguous: true } : saved));
}

/** Writes those objects, all that they refer to, and what belongs to none. It yields after each object. */
export function* writeInParts(writer: Writer, roots: readonly Entity[]): Generator<undefined, SaveData> {
  const { engine, encoder } = writer;
  const { scene, worldEntity } = engine;
  for (const entity of roots) writer.objectIndex(entity);
  for (const chart of engine.flows.registered().sort((a, b) => (String(a.name) < String(b.name) ? -1 : 1))) {
    writer.charts.items[writer.chartIndex(chart)].registered = true;
  }
  const state = encoder.value(engine.state, 'world.state', 'state');
  for (const save of engine.features.each('save')) save(writer);
  const actions = writeActions(writer, worldEntity);

  // Writing an object may add to any of the lists, and the other way round.
  const objects: SavedObject[] = [];
  const entities = writer.entities.items;
  do {
    while (objects.length < entities.length) yield void objects.push(writeObject(writer, entities[objects.length]));
    writer.writeLists();
  } while (objects.length < entities.length);

  for (const entity of [...entities, worldEntity]) {
    for (const stray of writer.pipelines.straysOn(entity)) writer.unsaved.push(`${placeOf(entity)}: ${stray}`);
  }
  if (engine.queue.hasPostponed) writer.unsaved.push('the world: the last effects of a runaway chain of events');

  return {
    save: SAVE_VERSION,
    step: engine.stepCount,
    stepsPerSecond: engine.stepsPerSecond,
    restarted: writer.restarted,
    unsaved: writer.unsaved,
    counts: {
      objects: objects.length,
      ids: scene.entityCount,
      actions: engine.actionCount,
      sprites: scene.order.count,
      promises: engine.inputs.ticketCount,
    },
    random: [...engine.generator.words],
    state,
    // A clock that nobody has touched is the same as one that nobody has used.
    clocks: engine.clocks
      .filter((clock) => clock.stepsSinceBase !== engine.stepCount || clock.scale !== 1 || clock.paused)
      .map(({ name, scale, paused, blocksInput, ticks, baseTicks, stepsSinceBase: steps }) => ({
        name,
        scale,
        paused,
        ...(blocksInput && { blocksInput }),
        ticks,
        baseTicks,
        steps,
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
    ...writer.keys,
    charts: markAmbiguous(writer.charts.items),
    objects,
    actions,
    declared: writeDeclarations(engine),
    shared: encoder.table,
  };
}

function writeWorld(writer: Writer): SaveData {
  const { entities, directors } = writer.engine.scene;
  for (const parts = writeInParts(writer, [...entities.values(), ...directors]); ; ) {
    const { value } = parts.next();
    if (value) return value;
  }
}

export function takeSnapshot(engine: Engine): SaveData {
  refuseInsideCall(engine, 'snapshot');
  const writer = new Writer(engine);
  const data = writeWorld(writer);
  const { repeats } = writer.encoder;
  return repeats.size === 0 ? data : writeWorld(new Writer(engine, repeats));
}

/** What keeps a save or a rewind from being exact. */
export interface SaveGaps {
  /** What would be lost. */
  readonly unsaved: readonly string[];
  /** What would start again. */
  readonly restarted: readonly string[];
}

export function findSaveGaps(engine: Engine): SaveGaps {
  refuseInsideCall(engine, 'saveGaps');
  const { unsaved, restarted } = writeWorld(new Writer(engine, undefined, true));
  return { unsaved, restarted };
}
