import { map, type Observable } from 'rxjs';
import type { FlowChart } from '../flows/model.ts';
import type { Activity } from '../flows/runner/activity.ts';
import { Loop } from '../flows/runner/branches.ts';
import { SteppedNode } from '../flows/runner/stepped-node.ts';
import type { Thread } from '../flows/runner/thread.ts';
import { ConditionWait, EventWait } from '../flows/runner/waits.ts';
import { View } from './features/camera/view.ts';
import type { Path } from './features/paths/path.ts';
import { ScenePaths } from './features/paths/scene-paths.ts';
import { ObjectPlayback } from './features/sprites/object-playback.ts';
import type { Sprite } from './features/sprites/sprite.ts';
import type { TextSprite } from './features/sprites/text-sprite.ts';
import { RECORD } from './kernel/internals.ts';
import { clamp } from './kernel/math/geometry.ts';
import type { SceneObject } from './objects/scene-object.ts';
import { Action } from './scene/action.ts';
import type { Watchable } from './scene/action-stream.ts';
import { classNameOf } from './scene/behaviors.ts';
import type { Broadcast } from './scene/broadcast.ts';
import { Combination } from './scene/combination.ts';
import { type Effect, effectsOf } from './scene/effects.ts';
import type { Entity } from './scene/entity.ts';
import { SchedulerTimer } from './scene/scheduler.ts';
import type { Snapshot } from './scene/stored.ts';
import { ActionNode } from './scene/user-activities.ts';
import { type RecordedInput, writeRecordedInput } from './storage/replay/recording.ts';
import { searchForGap } from './storage/saves/first-gap.ts';
import type { World } from './world.ts';

/** One position in a running chart. */
export interface BranchReport {
  /** The chart or sub-chart that it is in. */
  readonly chart: FlowChart;
  /** The id of the node at which it stands. */
  readonly node: string;
  /** The ids of the `run` nodes that lead to this sub-chart, outermost first. */
  readonly via: readonly string[];
  /** A copy of its chart's variables. */
  readonly vars: Readonly<Record<string, unknown>>;
  /** The payload of the last event that it took. */
  readonly event: unknown;
  /** From 0 to 1, where the node has an end that can be foreseen. */
  readonly progress: number | undefined;
  /** What a custom node is doing, if it has `step` or returned an unpiped `$` action. */
  readonly activity: ActivityReport | undefined;
}

/** An action, a `sequence`, `together` or `loop`, a stepped node, or an operator, as it stands. */
export interface ActivityReport {
  /** Such as `move`, `timer`, `loop`, `throttle`; for a stepped node, its kind. */
  readonly kind: string;
  /** From 0 to 1, where it has an end that can be foreseen. */
  readonly progress: number | undefined;
  /** For a `sequence` or `loop`: the part that it is at and its pass, each from 1, and how many of each there are. */
  readonly place?: { readonly part: number; readonly parts: number; readonly pass: number; readonly times: number };
  /** A stepped node's progress, or an operator's state. Do not change it. */
  readonly state?: object;
  /** What it is waiting for. */
  readonly running: readonly ActivityReport[];
}

/** One of a behaviour's effects, or what was given to `run`. */
export interface EffectReport {
  /** The name of the behaviour. Undefined for `run`. */
  readonly behavior: string | undefined;
  /** Whether a save holds it. */
  readonly exact: boolean;
  /** Its actions and its operators of `flowstage/operators`, the source first. */
  readonly activities: readonly ActivityReport[];
}

/** An object, or a chart of the scene, as tools see it. */
export interface ActorReport {
  /** The `objectId` of its entries in `trace$`. It survives saves and replays. */
  readonly id: number;
  /** Undefined for a chart of the scene. */
  readonly object: SceneObject | undefined;
  /** Its chart, if it has one. */
  readonly chart: FlowChart | null;
  /** Its chart's positions, parents first: a loop, `all`, `race` or `run` stands before the nodes that it runs. */
  branches(): BranchReport[];
  /** Those that are running. */
  effects(): EffectReport[];
}

/** Read-only answers for tools such as the inspector. Asking changes nothing in the run. */
export interface WorldReport {
  /** The scene's charts, and then its objects. */
  actors(): ActorReport[];
  actor(id: number): ActorReport | undefined;
  /** Compares two sprites for `sort`: the one that is drawn in front comes first. */
  frontFirst(a: Sprite | TextSprite, b: Sprite | TextSprite): number;
  paths(): Path[];
  /** The charts that others may run by name. */
  flows(): FlowChart[];
  readonly seed: number | string;
  /** The length of `actors()`, at no cost. */
  actorCount(): number;
  /** Whether it is at step 0, and has never been restored. */
  isFresh(): boolean;
  /** Whether work waits on `world.scheduler`. A restore keeps such work, unless an effect owns it. */
  hasScheduledWork(): boolean;
  /**
   * Returns one thing that `world.saveGaps()` would list, if there is any. It yields after each object, so that a tool can
   * spread the work while the world stands still. `quick` finds every subscription and promise, but may miss a field's value.
   */
  searchForGap(options?: { readonly quick?: boolean }): Generator<undefined, string | undefined>;
  /** Each input as it is delivered, in the form that a recording holds, with the parts that JSON could not. */
  readonly input$: Observable<{ readonly input: RecordedInput; readonly unsaved: readonly string[] }>;
  /** Each event on the world, before any handler runs. */
  readonly broadcast$: Observable<Broadcast>;
  /** Each save that is restored, once its scene is in place and before anything starts again. */
  readonly restore$: Observable<Snapshot>;
}

function progressOf(activity: Activity | null): number {
  if (activity === null) return Number.NaN;
  if (activity instanceof ActionNode) return progressOf(activity.action);
  if (activity instanceof Combination) {
    const fractions = activity.activities.map(progressOf);
    if (activity.together) return Math.min(1, ...fractions);
    return activity.times === Infinity
      ? Number.NaN
      : (activity.started - 1 + (fractions[0] || 0)) / (activity.parts.length * activity.times);
  }
  if (activity instanceof Loop) return (activity.passes - 1) / activity.times;
  if (activity instanceof EventWait || activity instanceof ConditionWait) {
    return progressOf(activity.timeout);
  }
  if (activity instanceof ObjectPlayback) {
    const sequencer = activity.playbacks.find((playback) => playback.watcher !== null)?.sequencer;
    return sequencer ? sequencer.count / sequencer.length : Number.NaN;
  }
  return activity instanceof Action ? activity.fractionDone() : Number.NaN;
}

function foreseen(activity: Activity | null): number | undefined {
  const progress = clamp(progressOf(activity), 0, 1);
  return Number.isNaN(progress) ? undefined : progress;
}

function reportActivity(activity: Activity): ActivityReport {
  const report = { kind: (activity as Watchable).kind, progress: foreseen(activity), running: [] };
  if (activity instanceof SteppedNode) return { ...report, kind: activity.thread.node.kind.name, state: activity.data };
  if (!(activity instanceof Combination)) return report;
  const { parts, started, times, together, activities } = activity;
  const place = {
    part: ((started - 1) % parts.length) + 1,
    parts: parts.length,
    pass: Math.ceil(started / parts.length),
    times,
  };
  return { ...report, ...(!together && { place }), running: activities.map(reportActivity) };
}

function reportEffect({ behavior, exact, segments }: Effect): EffectReport {
  const activities = segments.flatMap(({ kind, state, activities }) => {
    const running = activities.map(reportActivity);
    return state === undefined ? running : { kind, progress: undefined, state, running };
  });
  return { behavior: behavior ? classNameOf(behavior) : undefined, exact, activities: activities.reverse() };
}

function reportBranch(thread: Thread): BranchReport {
  const { program, node, vars, event, activity } = thread;
  const own = activity instanceof ActionNode ? activity.action : activity instanceof SteppedNode && activity;
  return {
    chart: program.chart,
    node: node.id,
    via: thread.via(),
    vars: { ...vars },
    event,
    progress: foreseen(activity),
    activity: own ? reportActivity(own) : undefined,
  };
}

/** Opens a read-only view of a world, for tools. */
export function inspectWorld(world: World<object>): WorldReport {
  const engine = world[RECORD];
  const { scene, flows } = engine;
  const report = (entity: Entity): ActorReport => ({
    id: entity.id,
    object: entity.hidden ? undefined : entity.object,
    chart: entity.flow?.root.program.chart ?? entity.chart,
    branches: () => entity.flow?.threads().map((thread) => reportBranch(thread)) ?? [],
    effects: () => effectsOf(entity).flatMap((effect) => (effect.ended ? [] : reportEffect(effect))),
  });
  return {
    actors: () => [...scene.directors, ...scene.entities.values()].map(report),
    actor(id) {
      const entity = scene.withId(id);
      return entity && report(entity);
    },
    frontFirst: (a, b) => engine.part(View).frontFirst(a[RECORD], b[RECORD]),
    paths: () => [...engine.part(ScenePaths).paths],
    flows: () => flows.registered(),
    seed: engine.settings.seed,
    actorCount: () => scene.directors.length + scene.entities.size,
    isFresh: () => engine.stepCount === 0 && !engine.inputs.wasRestored,
    hasScheduledWork: () => engine.worldEntity.actions().some((action) => action instanceof SchedulerTimer),
    searchForGap: ({ quick = false } = {}) => searchForGap(engine, quick),
    input$: engine.inputs.delivered.pipe(
      map((delivered) => {
        const unsaved: string[] = [];
        return { input: writeRecordedInput(engine.stepCount, delivered, (what) => unsaved.push(what)), unsaved };
      }),
    ),
    broadcast$: engine.broadcaster.announced.asObservable(),
    restore$: engine.restoreStream.asObservable(),
  };
}
