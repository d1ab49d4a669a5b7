import type { ProblemCode } from '../../../flows/problem-codes.ts';
import type { Site } from './ambient.ts';
import type { Gap, Reference } from './reference.ts';
import type { Clash } from './replays.ts';
import type { Suspect } from './suspects.ts';

/** Why a run may not survive a rewind or a save. */
export interface Cause {
  /** The same in any run, and for every copy of an object. */
  readonly id: string;
  readonly code: ProblemCode;
  readonly text: string;
  readonly suspect?: Suspect | undefined;
  readonly gap?: Gap;
  readonly site?: Site;
}

const NAMESAKES = ['scan', 'take', 'distinct', 'distinctUntilChanged', 'delay', 'throttle', 'debounce'];
/** More than a shared object points to it. */
const CLOSE = 3;

const listed = (names: readonly string[]): string => names.slice(0, 3).join(' or ');
const withoutIds = (text: string): string => text.replace(/#\d+/g, '').replace(/\b\d+\b/g, '#');

export const objectOfGap = ({ text }: Gap): string | undefined => /^object "(.*?)"[:,]/.exec(text)?.[1];

export function causeAt(site: Site): Cause {
  const { source, frame } = site;
  const id = `${source} ${frame}`;
  if (source === 'Math.random') return { id, code: 'unseeded-random', text: `${source}; use world.random()`, site };
  const text = source.startsWith('set')
    ? `${source}, which no save or checkpoint holds; use schedule, wait$ or flowstage/operators`
    : `${source}; use world.time`;
  return { id, code: 'wall-clock', text, site };
}

function causeOfGap(gap: Gap, { suspects }: Reference): Cause {
  const { list, text } = gap;
  const name = /(?:, behaviour|the effects of) ([^:,]+)/.exec(text)?.[1];
  const suspect = suspects.byTitle.get(`behaviour ${name}`);
  const isEffects = text.includes(': the effects of ');
  const id = withoutIds(name || text.includes(': node "') ? text.replace(/^object ".*?"[:,]/, '') : text);
  const operators = isEffects && text.includes('RxJS') ? (suspect?.operators ?? []) : [];
  const head = `a save or a rewind ${list === 'unsaved' ? 'loses' : 'restarts'} this: ${text}`;
  const common = { id: `${list} ${id}`, suspect, gap };
  if (text.includes(': its private #'))
    return { ...common, code: 'private-field', text: `${head}; use a public field` };
  if (operators.length > 0) return { ...common, code: 'stateful-operator', text: `${head} (${listed(operators)})` };
  const advice = isEffects && !text.includes('RxJS') ? '; give it exact: true, and use flowstage/operators' : '';
  return { ...common, code: list === 'unsaved' ? 'unsaved-state' : 'restarted-state', text: head + advice };
}

/** One for each distinct entry of `unsaved` and `restarted`. */
export function gapCauses(reference: Reference): Cause[] {
  const causes = new Map<string, Cause>();
  for (const gap of reference.gaps.values()) {
    const cause = causeOfGap(gap, reference);
    if (!causes.has(cause.id)) causes.set(cause.id, cause);
  }
  return [...causes.values()];
}

function causesIn(suspect: Suspect, gaps: readonly Cause[]): Cause[] {
  const { title, variables } = suspect;
  // Effects that start again are reported as that.
  const operators = gaps.some((gap) => gap.suspect === suspect && gap.gap?.list === 'restarted')
    ? []
    : suspect.operators;
  const causes: Cause[] = [];
  if (variables.length > 0) {
    const text = `${title} changes ${listed(variables)}, a variable of a closure or module; keep it in state`;
    causes.push({ id: `variable ${title}`, code: 'hidden-variable', text, suspect });
  }
  if (operators.length > 0) {
    const namesake = operators.map((name) => name.replace(/Time$/, '')).find((name) => NAMESAKES.includes(name));
    const advice = namesake ? `use ${namesake} from flowstage/operators` : 'use flowstage/operators, or state';
    const text = `an exact effect of ${title} keeps state in RxJS's ${listed(operators)}; ${advice}`;
    causes.push({ id: `operator ${title}`, code: 'stateful-operator', text, suspect });
  }
  return causes;
}

function unexplained(clash: Clash, suspects: readonly Suspect[]): Cause {
  const [suspect] = suspects
    .filter((each) => each.closenessTo(clash) > 0)
    .sort((a, b) => b.closenessTo(clash) - a.closenessTo(clash));
  const guess = {
    build: 'a variable of a module that outlives a world, or a builder that ignores its seed',
    rewind:
      'a variable of a closure or module, an instance of a class, an accumulator of scan that is changed in place, or world.replaying',
    save: 'a variable of a closure or module, a subscriber that is no effect, or a constant compared by identity',
  }[clash.after];
  const text = `state outside the world${suspect ? `, perhaps in what ${suspect.title} calls` : ''}: ${guess}`;
  const id = suspect?.title ?? withoutIds(`${clash.object} ${clash.field}`);
  return { id: `outside ${id}`, code: 'run-differs', text, suspect };
}

/** The likeliest cause of the first clash, and of each later one that points to another. */
export function explain(clashes: readonly Clash[], reference: Reference): Map<Clash, Cause> {
  const suspects = [...reference.suspects.byTitle.values()];
  const gaps = gapCauses(reference);
  const causes = [...suspects.flatMap((suspect) => causesIn(suspect, gaps)), ...gaps];
  const explained = new Map<Clash, Cause>();
  const given = new Set<Cause>();
  for (const clash of clashes) {
    const scoreOf = ({ suspect, gap }: Cause): number => {
      if (gap && gap.step > clash.needs) return -1;
      return suspect?.closenessTo(clash) || (gap && objectOfGap(gap) === clash.object ? 2 : 0);
    };
    const scored = causes.map((cause) => ({ cause, score: scoreOf(cause) })).filter(({ score }) => score >= 0);
    const best = scored.sort((a, b) => b.score - a.score || +given.has(b.cause) - +given.has(a.cause)).at(0);
    const isFirst = clash === clashes[0];
    if (!isFirst && (best === undefined || best.score < CLOSE || given.has(best.cause))) continue;
    // Code that has nothing to do with the field is not blamed while other code writes it.
    const isFarFetched =
      best?.score === 0 && !best.cause.gap && suspects.some((each) => each.closenessTo(clash) >= CLOSE);
    const cause = best && !isFarFetched ? best.cause : unexplained(clash, suspects);
    explained.set(clash, cause);
    given.add(cause);
  }
  return explained;
}
