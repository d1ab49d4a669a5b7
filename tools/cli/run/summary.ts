import { SystemRuns } from '../../../runtime/features/game-systems/system-run.ts';
import type { FlowStatus, SystemContext, World } from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { printable } from '../faults.ts';
import { brief, jsonText, labelOf } from './json-text.ts';

const MOST_OBJECTS_LISTED = 40;

interface ObjectSummary {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly state: object;
  readonly flow: FlowStatus | null;
  /** Its data, by the name of the system. Only in a game that has systems. */
  readonly systems?: object;
}

/** What `run --json` prints. */
export interface Summary {
  readonly step: number;
  /** Only in a game of several scenes. */
  readonly scene?: string;
  readonly state: object;
  /** The state of each, by name. Only in a game that has systems. */
  readonly systems?: object;
  readonly objects: Readonly<Record<string, ObjectSummary>>;
}

export function summarize(world: World): Summary {
  const runs = [...world[RECORD].part(SystemRuns).byName];
  const bySystem = (read: (run: SystemContext) => unknown) =>
    runs.length > 0 && { systems: Object.fromEntries(runs.map(([name, run]) => [name, read(run)])) };
  const objects = world.objects().map((object) => {
    const flow = object[RECORD].chart === null ? null : object.getFlowStatus();
    const own = { ...object.getPosition(), rotation: object.getRotation(), state: object.state, flow };
    return [labelOf(object), { ...own, ...bySystem((run) => run.dataOf(object)) }];
  });
  return {
    step: world.stepCount,
    ...(world.getSceneName() !== '' && { scene: world.getSceneName() }),
    state: world.state,
    ...bySystem((run) => run.state),
    objects: Object.fromEntries(objects),
  };
}

/** The end of a run, for a person to read. */
export function summaryLines(world: World, errorCount: number): string[] {
  const { step, scene, state, objects } = summarize(world);
  const rows = Object.entries(objects).map(([name, object]) => [
    name,
    `(${rounded(object.x)}, ${rounded(object.y)})`,
    detailsOf(object),
  ]);
  const shown = rows.slice(0, MOST_OBJECTS_LISTED);
  if (Object.keys(state).length > 0) shown.unshift(['(world)', '', jsonText(state)]);
  const [nameWidth, placeWidth] = [0, 1].map((column) => Math.max(0, ...shown.map((row) => row[column].length)));
  const errors = errorCount === 0 ? 'no errors' : counted(errorCount, 'error');
  return [
    `After ${counted(step, 'step')} (${rounded(world.time / 1000)} s)${scene ? printable(` in ${scene}`) : ''}: ${counted(rows.length, 'object')}, ${errors}`,
    ...shown.map(([name, place, details]) =>
      printable(`  ${name.padEnd(nameWidth)}  ${place.padEnd(placeWidth)}  ${details}`).trimEnd(),
    ),
    ...(rows.length > MOST_OBJECTS_LISTED ? [`  and ${rows.length - MOST_OBJECTS_LISTED} more; --json lists all`] : []),
  ];
}

function detailsOf({ rotation, state, flow }: ObjectSummary): string {
  const filled = (name: string, data: object = {}) => Object.keys(data).length > 0 && `${name} ${brief(data)}`;
  const parts = [
    rotation !== 0 && `rotation ${rounded(rotation)}`,
    flow?.running && `in ${flow.active.join(', ')}`,
    !flow?.running && flow?.outcome && `chart ended: ${flow.outcome}`,
    filled('vars', flow?.vars),
    filled('state', state),
  ];
  return parts.filter(Boolean).join('  ');
}

function rounded(value: number): string {
  return String(Number(value.toFixed(2)));
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
