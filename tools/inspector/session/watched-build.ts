import { subChartNames } from '../../../flows/check/context.ts';
import { type FlowChart, inspectWorld, type World } from '../../../runtime/index.ts';
import { ON_CREATE, RECORD } from '../../../runtime/kernel/internals.ts';
import { ActivityLog } from './activity-log.ts';
import type { BuildWorld } from './session.ts';

/** Has a world run the edited version of any chart that it is given. Returns the way to stop that. */
function substitute(world: World<object>, edits: readonly FlowChart[]): () => void {
  const { flows } = world[RECORD];
  const programOf = flows.programOf.bind(flows);
  const editOf = (name: string | undefined) => edits.find((edit) => edit.name === name);
  flows.programOf = (chart) => {
    const edit = editOf(chart?.name);
    if (edit === undefined) return programOf(chart);
    try {
      // An edit may run a sub-chart that came with another edit.
      const unknown = subChartNames(edit, flows.own).filter((name) => !flows.find(name));
      const added = unknown.flatMap((name) => editOf(name) ?? []);
      if (added.length > 0) flows.addCharts(added);
      return programOf(edit);
    } catch {
      // The reload that follows the build reports it.
      return programOf(chart);
    }
  };
  return () => Reflect.deleteProperty(flows, 'programOf');
}

/**
 * Builds a world, with edited charts in place from its first node, and a log of what its charts did as it loaded.
 * Both need `build` to pass its settings on to `createWorld`.
 */
export async function watchBuild(
  build: BuildWorld,
  settings: Parameters<BuildWorld>[0],
  edits: readonly FlowChart[] = [],
): Promise<{ world: World<object>; log: ActivityLog | undefined }> {
  const logs = new Map<World<object>, ActivityLog>();
  const endings: (() => void)[] = [];
  const watch = (world: World<object>): void => {
    const [log, report] = [new ActivityLog(), inspectWorld(world)];
    const tracing = world.trace$.subscribe((entry) => log.take(entry, report));
    logs.set(world, log);
    endings.push(() => tracing.unsubscribe(), substitute(world, edits));
  };
  try {
    const watched = { ...settings, [ON_CREATE]: watch };
    const world = await build(watched);
    return { world, log: logs.has(world) && inspectWorld(world).isFresh() ? logs.get(world) : undefined };
  } finally {
    for (const end of endings) end();
  }
}
