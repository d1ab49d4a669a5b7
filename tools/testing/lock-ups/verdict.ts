import type { Coverage } from '../coverage.ts';
import { isRuntimeEvent } from '../listeners.ts';
import { readsOf } from '../reads.ts';
import { type Future, overlaps } from './future.ts';
import type { Write } from './node-facts.ts';
import { type Place, reach, type Way } from './places.ts';

/** What is to become of one thread. `doubt` says why a stuck one may be meant to be so. */
export type Verdict =
  | { readonly is: 'going' | 'listening' }
  | { readonly is: 'stuck'; readonly at: Place; readonly closed: readonly Way[]; readonly doubt?: string | undefined };

const GOING: Verdict = { is: 'going' };
const LISTENING: Verdict = { is: 'listening' };

/** Whether a way is part of what the chart sets out to do. At an `idle`, any event edge is. */
export const isCourse = ({ kind, from }: Way): boolean => !kind || (kind === 'interrupt' && from.kind === 'idle');

const placesIn = (found: Iterable<Place | undefined>): Place[] => [...found].filter((place) => place !== undefined);
const targetsOf = (ways: readonly Way[]) => ways.map(({ to }) => to);

/** Those of `places` from which `goal` can be reached. */
function leadingTo(goal: Place, places: Iterable<Place | undefined>, mayTake: (way: Way) => boolean): Set<Place> {
  const sources = new Map<Place | undefined, Place[]>();
  for (const place of placesIn(places)) {
    for (const { to } of place.ways.filter(mayTake)) sources.set(to, [...(sources.get(to) ?? []), place]);
  }
  const found = new Set([goal]);
  for (const place of found) for (const source of sources.get(place) ?? []) found.add(source);
  return found;
}

/** A wait for the end of the chart's own action, or of the press that woke it, is only a part of its response. */
function isRest(place: Place): boolean {
  const isSequel = ({ event }: Way) => !!event && (isRuntimeEvent(event) || /^on(Key|Mouse)Up$/.test(event));
  const ways = place.ways.filter(isCourse);
  return place.isWait && (ways.length === 0 || !ways.every(isSequel));
}

/** Tells a chart that is stuck from one that has only run out of work. */
export class Judge {
  readonly #future: Future;
  readonly #coverage: Coverage;
  readonly #notices = new Map<string, boolean>();
  readonly #isOpen = (way: Way): boolean => way.kind !== 'mishap' && this.#future.mayTake(way);

  constructor(future: Future, coverage: Coverage) {
    this.#future = future;
    this.#coverage = coverage;
  }

  verdictOn(place: Place): Verdict {
    if (place.ways.some(this.#isOpen)) return this.#awake(place);
    const closed = place.ways.filter(({ kind }) => kind !== 'mishap');
    const course = closed.filter(isCourse);
    const ahead = reach(targetsOf(course), isCourse);
    const returning = leadingTo(place, ahead, isCourse);
    const looping = course.filter(({ to }) => to && returning.has(to));
    const stuck = (doubt?: string): Verdict => ({ is: 'stuck', at: place, closed, doubt });
    if (looping.length === 0) {
      const isOnCall = course.length > 0 && course.every(({ from, event }) => isAnywhere(from, event));
      return stuck(isOnCall ? 'it may only be listening' : undefined);
    }
    const refused = course.filter(({ event }) => event !== undefined && this.#future.canCome(event));
    if (refused.length > 0) return this.#isBarred(new Set([place]), refused) ? stuck() : LISTENING;

    const round = placesIn(returning);
    const isDeaf = (other: Place) => isRest(other) && other.ways.some((way) => isCourse(way) && this.#isOpen(way));
    const first = reach([place.lane.root.start], (way) => !(returning.has(way.from) && way.from.isWait));
    if (!first.has(place) && round.some(isDeaf)) return stuck();
    // It goes round until a test or a count lets it out. Its other event edges are not what it is waiting for.
    const response = reach(targetsOf(looping), (way) => isCourse(way) && !way.from.isWait);
    if ([...response].every((each) => each && returning.has(each))) return LISTENING;
    const isServing = round.some(
      (each) =>
        each.facts.effect !== 'none' || this.#tells(each) || each.facts.writes.some(({ how }) => how === 'down'),
    );
    return stuck(isServing ? 'it may only be listening, if it need not leave its loop' : undefined);
  }

  /** It is stuck if all that it can do is to go round, turned back each time by a test. */
  #awake(place: Place): Verdict {
    const ahead = reach([place], this.#isOpen);
    const round = placesIn(ahead);
    if (ahead.has(undefined) || round.some(({ facts }) => facts.effect === 'acts')) return GOING;
    const isRefusal = (way: Way) => isCourse(way) && !this.#isOpen(way) && !ahead.has(way.to);
    const isTested = ({ event }: Way) => event === undefined || this.#future.canCome(event);
    const closed = round
      .flatMap(({ ways }) => ways.filter(isRefusal))
      .filter((way) => isTested(way) || way.from.kind === 'waitFor');
    if (closed.length === 0 || leadingTo(place, round, this.#isOpen).size < round.length) return GOING;
    if (!this.#isBarred(ahead, closed)) return GOING;

    const inOrder = (places: Place[]) => places.sort((a, b) => (a.facts.id < b.facts.id ? -1 : 1));
    const waits = inOrder(round.filter((each) => each.isWait || each.kind === 'waitFor'));
    const [at = place] = waits.length > 0 ? waits : inOrder(round.filter(({ kind }) => kind === 'wait'));
    // What it shows after the test, such as "Locked", is a refusal. What it does before is work.
    const before = reach(
      [at],
      (way) => this.#isOpen(way) && !closed.some(({ from }) => from === way.from && !from.isWait),
    );
    const isWork = (each: Place): boolean => {
      const isShown = each.facts.effect === 'shows' || this.#isNotice(each);
      return isShown ? waits.length === 0 || before.has(each) : this.#tells(each);
    };
    if (!round.some(isWork)) return { is: 'stuck', at, closed };
    // A loop that works for as long as a condition holds is waiting for nothing.
    if (waits.length === 0 || closed.every((way) => way.test?.is === false || !isTested(way))) return GOING;
    return { is: 'stuck', at, closed, doubt: 'it still does work each time it wakes, so it may be meant to stay' };
  }

  /** Whether closed ways keep a chart from getting on, and not just from a response, as with a gun out of ammunition. */
  #isBarred(round: ReadonlySet<Place | undefined>, closed: readonly Way[]): boolean {
    const beyond = [...reach(targetsOf(closed), (way) => isCourse(way) && !round.has(way.from))];
    const back = leadingTo(placesIn(round)[0], [...beyond, ...round], (way) => way.kind !== 'mishap');
    if (beyond.some((place) => !place || !back.has(place))) return true;
    const places = placesIn(beyond).filter((place) => !round.has(place));
    const reads = closed.flatMap(({ test }) => (test ? readsOf(test.syntax) : []));
    const isTested = ({ path }: Write) => reads.some((read) => overlaps(path, read));
    const atOnce = reach(targetsOf(closed), (way) => isCourse(way) && !way.from.isWait);
    const isSpent = places.some((place) =>
      place.facts.writes.some((write) => isTested(write) && (write.how === 'down' || atOnce.has(place))),
    );
    if (places.some(isRest) && !isSpent) return true;
    // It is there to answer the player, and has never been able to.
    const isAsked = placesIn(round).some(({ ways }) =>
      ways.some(({ event }) => event && this.#future.isOutside(event)),
    );
    const hasOtherWork = placesIn(round).some((place) => this.#tells(place));
    const wasPossible =
      places.some(({ frame, facts }) => this.#coverage.hasEntered(frame.chart, facts.id)) ||
      reads.some(([root, field]) => root !== 'world' || this.#coverage.hasChanged(field));
    return isAsked && places.length > 0 && !hasOtherWork && !wasPossible;
  }

  /** Whether a node sends an event to which others respond, if at all, only by showing something. */
  #isNotice({ facts: { sends } }: Place): boolean {
    return sends.length > 0 && sends.every((event) => this.#onlyShows(event));
  }

  #onlyShows(event: string | undefined): boolean {
    if (!event || this.#future.isCoded) return false;
    if (!this.#notices.has(event)) {
      const response = reach(targetsOf(this.#future.waysOn(event)), (way) => !way.from.isWait);
      this.#notices.set(
        event,
        !placesIn(response).some((place) => place.facts.effect === 'acts' || this.#tells(place)),
      );
    }
    return this.#notices.get(event) === true;
  }

  /** Whether a node sends an event, or changes state that others can read. */
  #tells({ facts, lane }: Place): boolean {
    const state = lane.engine.state as Record<string, unknown>;
    const isIdle = ({ path, how, value }: Write) =>
      path[0] === 'vars' ||
      (how === 'constant' && path[0] === 'world' && path.length === 2 && state[path[1]] === value);
    return facts.sends.length > 0 || !facts.writes.every(isIdle);
  }
}

function isAnywhere({ facts }: Place, event: Way['event']): boolean {
  return facts.exits.some((exit) => exit.event === event && exit.holder === 'anywhere');
}
