import { type FlowChart, outcomeEdges } from '../../../flows/model.ts';
import { controlSignatures } from '../../../flows/nodes/control-signatures.ts';
import type { FlowRun } from '../../../flows/runner/flow-run.ts';
import type { Engine } from '../../../runtime/scene/engine.ts';
import { exitsOf, runningCharts, sentBy } from '../charts.ts';
import type { Clues } from '../clues.ts';
import type { Coverage } from '../coverage.ts';
import { readsOf } from '../reads.ts';
import type { CodeWords } from '../types.ts';
import { Future, overlaps } from './future.ts';
import { anyRunOf, type Lane, type Place, placesOf, reach, type Way } from './places.ts';
import { isCourse, Judge, type Verdict } from './verdict.ts';

/** From this many charts on, those that are busy are not followed one by one. */
const CROWD = 200;

/** A thread that can never get on: where it stands, and why. */
export interface LockUp {
  readonly run: FlowRun;
  readonly chart: FlowChart;
  readonly node: string;
  readonly reason: string;
  /** Why the game may be right all the same. */
  readonly doubt: string | undefined;
}

/** What a run has shown so far. */
export interface Evidence {
  readonly engine: Engine;
  readonly coverage: Coverage;
  readonly clues: Clues;
  isOutside(event: string): boolean;
}

function reasonFor(at: Place, closed: readonly Way[], future: Future): string {
  const reasons = closed.map(({ from, event, test }) => {
    if (event !== undefined) {
      return future.canCome(event)
        ? `nothing left can satisfy its guard on ${event}`
        : `nothing left can send ${event}`;
    }
    if (from === at) return 'nothing left can make its condition true';
    const outcome = typeof test?.is === 'string' ? test.is : test?.is ? 'yes' : 'no';
    return `nothing left can make "${from.facts.id}" ${from.isWait ? 'end' : `take its ${outcome} edge`}`;
  });
  return [...new Set(reasons)].join(', and ') || 'no edge leads out';
}

function nodesAfter(chart: FlowChart, first: string): Set<string> {
  const ids = new Set([first]);
  for (const id of ids) {
    for (const to of outcomeEdges(chart.nodes[id]).flatMap(([, targets]) => targets)) ids.add(to);
    for (const { holder, to } of exitsOf(chart, id)) if (holder === id) ids.add(to);
  }
  return ids;
}

/** The event that the sender chose in place of the awaited one, as `won` in place of `lost`. */
function sentInstead(
  closed: readonly Way[],
  { coverage, clues, engine }: Evidence,
  future: Future,
): string | undefined {
  for (const chart of coverage.charts.values()) {
    const sends = Object.entries(chart.nodes).flatMap(([id, node]) => {
      const events = sentBy(node, engine.flows.own).flatMap((event) => event ?? []);
      return events.map((event) => ({ id, event, wasSent: coverage.hasEntered(chart, id) || future.canCome(event) }));
    });
    for (const missed of sends.filter(({ event, wasSent }) => !wasSent && closed.some((way) => way.event === event))) {
      const isApart = (id: string) => !nodesAfter(chart, id).has(missed.id) && !nodesAfter(chart, missed.id).has(id);
      const other = sends.find(({ id, event, wasSent }) => wasSent && clues.awaited.has(event) && isApart(id));
      if (other) return other.event;
    }
  }
  return undefined;
}

/** Of the threads that sleep, those on a ring in which each waits for the one before. */
function waitingOnEachOther(sleepers: readonly Place[]): Map<Place, Place[]> {
  // Copies of one object are alike, so one stands for them all.
  const kinds = [...new Map(sleepers.map((place) => [place.facts, place])).values()];
  const wakes = new Map(
    kinds.map((place) => {
      const ahead = [...reach([place], isCourse)].flatMap((each) => each?.facts ?? []);
      const isWoken = ({ event, test }: Way): boolean => {
        if (event !== undefined) return ahead.some(({ sends }) => sends.includes(event as string));
        const reads = (test ? readsOf(test.syntax) : []).filter(([root]) => root === 'world');
        return ahead.some(({ writes }) => writes.some(({ path }) => reads.some((read) => overlaps(path, read))));
      };
      const isOther = ({ frame }: Place) => frame.run !== place.frame.run;
      return [place, kinds.filter((other) => isOther(other) && other.ways.filter(isCourse).some(isWoken))];
    }),
  );
  const downstream = new Map(
    kinds.map((place) => {
      const found = new Set(wakes.get(place));
      for (const each of found) for (const next of wakes.get(each) ?? []) found.add(next);
      return [place, found];
    }),
  );
  const ringOf = (place: Place) =>
    [...(downstream.get(place) ?? [])].filter((each) => downstream.get(each)?.has(place));
  return new Map(kinds.map((place) => [place, ringOf(place)]));
}

/** A ring of listeners that has been fed from outside may just have run dry. */
function wasFed(ring: readonly Place[], { coverage, engine }: Evidence): boolean {
  const awaited = ring.flatMap(({ ways }) => ways.flatMap(({ event }) => event ?? []));
  const isFeeder = (chart: FlowChart) =>
    !ring.some(({ frame }) => coverage.keyOf(frame.chart) === coverage.keyOf(chart)) &&
    Object.entries(chart.nodes).some(
      ([id, node]) =>
        sentBy(node, engine.flows.own).some((event) => awaited.includes(event ?? '')) && coverage.hasEntered(chart, id),
    );
  return [...coverage.charts.values()].some(isFeeder);
}

/** The charts to judge, and stand-ins for those of a crowd that are in the middle of a move or the like. */
function thinned(engine: Engine): { runs: FlowRun[]; standIns: Place[] } {
  const all = runningCharts(engine).map(({ run }) => run);
  const lanes = new Map<FlowChart, Lane>();
  const standIns = new Set<Place>();
  const runs = all.filter(({ root: { program, node } }) => {
    if (all.length < CROWD || (node.isBuiltIn && Object.hasOwn(controlSignatures, node.kind.name))) return true;
    const lane = lanes.get(program.chart) ?? anyRunOf(engine, program.chart);
    lanes.set(program.chart, lane);
    standIns.add(lane.at(node.id));
    return false;
  });
  return { runs, standIns: [...standIns] };
}

/** For each chart that can never get on, its stuck threads. */
export function lockUps(evidence: Evidence, code?: CodeWords): LockUp[][] {
  const { engine, coverage } = evidence;
  const { runs, standIns } = thinned(engine);
  const charts = runs.map((run) => ({ run, places: placesOf(engine, run) }));
  const standing = charts.flatMap(({ places }) => places);
  const future = new Future(engine, [...standing, ...standIns], (event) => evidence.isOutside(event), code);
  if (!future.isKnown) return [];
  const judge = new Judge(future, coverage);
  const verdicts = new Map<Place, Verdict>(standing.map((place) => [place, judge.verdictOn(place)]));
  const isSilenced = ({ event }: Way) => event === undefined || !future.canCome(event);
  const sleepers = standing.filter((place) => verdicts.get(place)?.is !== 'going' && place.ways.every(isSilenced));
  for (const [at, ring] of waitingOnEachOther(sleepers.filter(({ isWait }) => isWait))) {
    if (ring.length === 0 || verdicts.get(at)?.is !== 'listening') continue;
    const doubt = wasFed(ring, evidence) ? 'the charts that wait for each other may only be listening' : undefined;
    verdicts.set(at, { is: 'stuck', at, closed: at.ways.filter(isCourse), doubt });
  }

  return charts.flatMap(({ run, places }) => {
    if (future.travels(run)) return [];
    const own = places.map((place) => verdicts.get(place) as Verdict);
    // A branch of a race need not end.
    const isRace = places.some(({ lane }) => lane.parent?.kind === 'race');
    if (own.some(({ is }) => is === 'going' || (is === 'listening' && isRace))) return [];
    const stuck = own.flatMap((verdict): LockUp[] => {
      // A side branch holds nothing up.
      if (verdict.is !== 'stuck' || verdict.at.lane.source) return [];
      const { at, closed } = verdict;
      const other = sentInstead(closed, evidence, future);
      const doubt = verdict.doubt ?? (other && `${other} is sent instead, so it may only be listening`);
      return [{ run, chart: at.frame.chart, node: at.facts.id, reason: reasonFor(at, closed, future), doubt }];
    });
    return stuck.length > 0 ? [stuck] : [];
  });
}
