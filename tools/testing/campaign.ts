import { didYouMean } from '../../flows/suggest.ts';
import { partsOf } from './charts.ts';
import { Dice } from './payloads.ts';
import type { Settings } from './settings.ts';
import type { Case, Verdict } from './shrink.ts';
import type { Outcome, Plan, Tasks } from './tasks.ts';
import { MOST_SAMPLES, type Samples } from './trial.ts';
import { type ChartPart, type ExploreReport, OptionError, type SentInput, type Tally } from './types.ts';

/** Runs learn only from earlier rounds, so no result depends on which thread was first. */
const LEAST_ROUND = 8;
const MOST_ROUNDS = 32;

/** The shortest known way to a node, an edge or a value. */
interface Route {
  readonly seed: number | string;
  readonly inputs: readonly SentInput[];
  readonly step: number;
}

function isForged({ inputs, step }: Route): boolean {
  return inputs.some((input) => input.origin === 'forged' && input.step <= step);
}

function isBetter(route: Route, than: Route | undefined): boolean {
  if (than === undefined) return true;
  return isForged(route) === isForged(than) ? route.step < than.step : isForged(than);
}

/** Releases the keys and buttons that the inputs leave down. */
function releasesAfter(inputs: readonly SentInput[], step: number): SentInput[] {
  const latest = new Map<string, SentInput>();
  for (const input of inputs) {
    if (/^onKey(Down|Up)$/.test(input.name)) latest.set(JSON.stringify(input.data), input);
    if (/^onMouse(Down|Up)$/.test(input.name)) latest.set('pointer', input);
  }
  const held = [...latest.values()].filter(({ name }) => name.endsWith('Down'));
  return held.map(({ name, data }) => ({ step, name: name.replace('Down', 'Up'), data }));
}

/** Plans runs, and gathers what they find. */
export class Campaign {
  runsDone = 0;
  readonly #settings: Settings;
  readonly #parts = new Map<string, ChartPart>();
  readonly #routes = new Map<string, Route>();
  /** How many runs have reached each thing. */
  readonly #visits = new Map<string, number>();
  readonly #samples: Samples = new Map();
  readonly #cases = new Map<string, Route & Pick<Case, 'symptom'>>();
  readonly #verdicts = new Map<string, Verdict>();
  /** How much each event deserves a run to itself. */
  readonly #promise = new Map<string, { credit: number; isForged: boolean }>();
  #obstacles: Outcome['obstacles'] | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get faultCount(): number {
    return this.#cases.size;
  }

  /** Findings are shrunk after the round that first meets them, so that `report` is of use at any moment. */
  async run(tasks: Tasks): Promise<ExploreReport> {
    const { runs, always } = this.#settings;
    const size = Math.min(Math.max(LEAST_ROUND, Math.floor(runs / MOST_ROUNDS)), 256);
    for (let first = 0; first < runs; first += size) {
      const plans = Array.from({ length: Math.min(size, runs - first) }, (_, index) => this.#plan(first + index));
      for (const outcome of await Promise.all(plans.map(tasks.play))) this.#absorb(outcome);
      await this.#shrinkNew(tasks);
    }
    const untested = this.#obstacles?.findIndex((obstacle) => obstacle !== undefined) ?? -1;
    if (untested >= 0) throw new OptionError(`always "${always[untested]}": ${this.#obstacles?.[untested]}`);
    this.#checkRest();
    return this.report();
  }

  report(): ExploreReport {
    const parts = [...this.#parts.values()];
    const tally = (kind: ChartPart['kind']): Tally => {
      const own = parts.filter((part) => part.kind === kind);
      const routes = own.flatMap(({ id }) => this.#routes.get(id) ?? []);
      return { reached: routes.length, forged: routes.filter(isForged).length, total: own.length };
    };
    const verdicts = [...this.#cases.keys()].flatMap((id) => this.#verdicts.get(id) ?? []);
    return {
      runs: this.runsDone,
      findings: verdicts.filter(({ isDoubtful }) => !isDoubtful).map(({ finding }) => finding),
      doubtful: verdicts.filter(({ isDoubtful }) => isDoubtful).map(({ finding }) => finding),
      unreached: parts.filter(({ id }) => !this.#routes.has(id)),
      nodes: tally('node'),
      edges: tally('edge'),
    };
  }

  /** Most later runs carry on from something that few runs have reached. */
  #plan(index: number): Plan {
    const { seed, steps, forge } = this.#settings;
    const playerSeed = `${seed}/${index}`;
    const dice = new Dice(`plan ${playerSeed}`);
    const forges = forge && index >= LEAST_ROUND && index % 3 !== 0;
    const worldSeed = index === 0 ? seed : playerSeed;
    const fresh = { worldSeed, playerSeed, forges, samples: this.#samples, isThorough: index === 0 };
    const routes = [...this.#routes].filter(([, route]) => route.step < steps * 0.9 && (forges || !isForged(route)));
    if (routes.length === 0 || dice.chance(0.2)) return { ...fresh, opening: [], from: 0 };
    // Many things are reached at one moment, and that moment counts once.
    const moments = new Map<string, { route: Route; weight: number }>();
    for (const [id, route] of routes) {
      const visits = this.#visits.get(id) ?? 1;
      const key = `${route.seed} ${route.step}`;
      const weight = (1 - route.step / steps) / (visits * visits);
      if (weight > (moments.get(key)?.weight ?? 0)) moments.set(key, { route, weight });
    }
    const choices = [...moments.values()];
    let rest = dice.next() * choices.reduce((sum, { weight }) => sum + weight, 0);
    const { route } =
      choices.find(({ weight }) => {
        rest -= weight;
        return rest < 0;
      }) ?? choices[0];
    const focus = dice.chance(0.7) ? this.#focus(forges) : undefined;
    const opening = route.inputs.filter(({ step }) => step <= route.step);
    opening.push(...releasesAfter(opening, route.step + 1));
    return { ...fresh, worldSeed: route.step === 0 ? fresh.worldSeed : route.seed, opening, from: route.step, focus };
  }

  /** An event gets runs to itself for as long as they bring something new. */
  #focus(forges: boolean): string | undefined {
    const choices = [...this.#promise].filter(([, { isForged }]) => forges || !isForged);
    const best = choices.reduce((a, b) => (b[1].credit > a[1].credit ? b : a), choices[0]);
    if (best) best[1].credit /= 2;
    return best?.[0];
  }

  #absorb({ seed, inputs, charts, reached, symptoms, samples, obstacles, events, focus }: Outcome): void {
    this.runsDone += 1;
    this.#obstacles = obstacles.map((obstacle, index) => (this.#obstacles ?? obstacles)[index] && obstacle);
    for (const [key, chart] of charts) for (const part of partsOf(chart, key)) this.#parts.set(part.id, part);
    for (const [name, { isForged, isAimed }] of events) {
      // One that says where to go can do more than one run shows.
      if (!this.#promise.has(name)) this.#promise.set(name, { credit: isAimed ? 4 : 1, isForged });
    }
    for (const [id, step] of reached) {
      const cause = this.#routes.has(id) || !focus ? undefined : this.#promise.get(focus);
      if (cause) cause.credit = Math.min(cause.credit + 8, 16);
      this.#visits.set(id, (this.#visits.get(id) ?? 0) + 1);
      if (isBetter({ seed, inputs, step }, this.#routes.get(id))) this.#routes.set(id, { seed, inputs, step });
    }
    for (const [name, payloads] of samples) {
      const known = this.#samples.get(name);
      // What follows a forged event may carry an invented payload.
      const real = isForged({ seed, inputs, step: Infinity }) ? [] : payloads;
      if (real.length >= (known?.length ?? 0)) this.#samples.set(name, real.slice(0, MOST_SAMPLES));
    }
    for (const symptom of symptoms) {
      const found = { seed, inputs, step: symptom.step, symptom };
      const known = this.#cases.get(symptom.id);
      // A gap in a save says more with the field that it was seen to change.
      const gain = known && !isForged(known) ? +!!symptom.difference - +!!known.symptom.difference : 0;
      if (gain === 0 ? !isBetter(found, known) : gain < 0 || isForged(found)) continue;
      this.#cases.set(symptom.id, found);
      if (gain > 0 || (known && isForged(known) && !isForged(found))) this.#verdicts.delete(symptom.id);
    }
  }

  async #shrinkNew(tasks: Tasks): Promise<void> {
    const isStale = (id: string): boolean => {
      const verdict = this.#verdicts.get(id);
      if (verdict === undefined) return true;
      const { events, payloads } = this.#settings;
      const isOwn = (name: string) => this.#samples.has(name) && !events?.includes(name) && !payloads?.[name];
      return verdict.finding.inputs.some(({ name, origin }) => origin !== 'forged' && isOwn(name));
    };
    const stale = [...this.#cases].filter(([id]) => isStale(id));
    await Promise.all(
      stale.map(async ([id, found]) =>
        this.#verdicts.set(id, await tasks.shrink({ ...found, samples: this.#samples })),
      ),
    );
  }

  #checkRest(): void {
    const nodes = [...this.#parts.values()].filter(({ kind }) => kind === 'node');
    const names = nodes.flatMap(({ chart, name }) => [name, `${chart}.${name}`]);
    const unknown = this.#settings.rest.find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw new OptionError(`rest: no chart has the node "${unknown}"${didYouMean(unknown, names)}`);
  }
}
