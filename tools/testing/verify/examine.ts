import type { Subject, Symptom } from '../types.ts';
import { Ambient, type Site } from './ambient.ts';
import { type Cause, causeAt, explain, gapCauses, objectOfGap } from './causes.ts';
import { type Job, Reference } from './reference.ts';
import { type Clash, keyOf, Replays } from './replays.ts';

const MOST_SITES = 8;
const MOST_NARROWINGS = 6;
/** How much to picture in one round of the search for a first step. */
const BYTES_A_NARROWING = 3_000_000;
const LEAST_PIECES = 5;

const AFTER = { build: 'in a second world', rewind: 'after a rewind to step', save: 'after a save at step' };

/** Finds what differs, and tells by experiment which calls of `Math.random` and the wall clock are to blame. */
async function diagnose(job: Job, reference: Reference): Promise<Map<Clash, Cause>> {
  const clashesWith = (ambient: Ambient) => new Replays(job, reference, ambient).clashes();
  const free = new Ambient(true);
  const all = await clashesWith(free);
  if (all.length === 0 || !free.wasAsked) return explain(all, reference);

  const pinned = new Ambient(() => false);
  const rest = await clashesWith(pinned);
  const known = new Map(rest.map((clash) => [keyOf(clash), clash]));
  const isNew = (clash: Clash): boolean => {
    const before = known.get(keyOf(clash));
    return before === undefined || (before.after === clash.after && clash.step < before.step);
  };
  const blamed = new Map<Clash, Cause>();
  for (const site of [...pinned.sites.values()].slice(0, MOST_SITES)) {
    const isSite = ({ source, frame }: Site) => source === site.source && frame === site.frame;
    const clash = (await clashesWith(new Ambient(isSite))).find(isNew);
    if (clash) blamed.set(clash, causeAt(site));
  }
  // No one site does it alone, or it is beyond those that were tried.
  const [last] = [...pinned.sites.values()].slice(-1);
  if (blamed.size + rest.length === 0) return last ? new Map([[all[0], causeAt(last)]]) : explain(all, reference);
  return new Map([...blamed, ...explain(rest, reference)]);
}

/** Steps between the last at which each field agreed and the first at which it was seen to differ. */
function stepsToLookAt(clashes: Iterable<Clash>, { bytes, wanted }: Reference): number[] {
  const pieces = Math.max(LEAST_PIECES, Math.floor(BYTES_A_NARROWING / bytes));
  return [...clashes]
    .flatMap(({ agreed, step }) => {
      const count = Math.min(pieces, step - agreed);
      return [
        ...Array.from({ length: count }, (_, index) => agreed + Math.ceil(((step - agreed) * index) / count)),
        step,
      ].filter(() => count > 1 || !wanted.has(step));
    })
    .filter((step) => !wanted.has(step));
}

function symptomOf(cause: Cause, clash: Clash | undefined, placeOf: Subject['placeOf']): Symptom {
  const { id, code, text, gap, site, suspect } = cause;
  const place = site && placeOf?.(site.error);
  const reason =
    site && !place && site.frame ? text.replace(site.source, () => `${site.source} at ${site.frame}`) : text;
  const common = {
    kind: gap ? 'save-gap' : 'divergence',
    // The text of a stack differs from one thread's bundle to another's, and a place does not.
    id: `verify ${place ? `${code} ${JSON.stringify(place)}` : id}`,
    code,
    ...(place && { place }),
    ...(suspect && { definition: suspect.name }),
  } as const;
  if (clash === undefined) {
    const doubt = gap ? undefined : 'it is harmless if the timer changes nothing in the world';
    const message = gap ? reason : `the game calls ${reason}`;
    return { ...common, message, step: gap?.step ?? site?.step ?? 0, object: gap && objectOfGap(gap), doubt };
  }
  const { object, field, expected, actual, step, after, from, needs } = clash;
  const where = `${object === undefined ? '' : `object "${object}": `}${field}`;
  const when = after === 'build' ? AFTER.build : `${AFTER[after]} ${from}`;
  const message = `step ${step}, ${where} is ${expected}, but ${actual} ${when}. ${site ? 'Cause' : 'Likely cause'}: ${reason}`;
  return { ...common, message, step: needs, object, difference: { step, field, expected, actual, after, from } };
}

/**
 * Checks that a taped run survives rewinds and saves. It plays the tape in worlds of its own, so the run itself is not
 * touched. A large scene is compared every few steps, and played again to find the first step of what differs.
 */
export async function examine(job: Job, placeOf?: Subject['placeOf']): Promise<Symptom[]> {
  const whole = await Reference.play(job, job.tape.length, new Set());
  let found = whole.marks.length > 0 ? await diagnose(job, whole) : new Map<Clash, Cause>();
  for (let round = 0, reference = whole; round < MOST_NARROWINGS; round++) {
    const vague = [...found.keys()].filter(({ step, agreed, field }) => step - agreed > 1 || field === 'the checksum');
    const steps = stepsToLookAt(vague, reference);
    if (steps.length === 0) break;
    const last = Math.max(...[...found.keys()].map(({ needs }) => needs));
    // One step more, so that a save is still made where it was.
    reference = await Reference.play(
      job,
      Math.min(last + 1, job.tape.length),
      new Set([...reference.wanted, ...steps]),
    );
    const closer = await diagnose(job, reference);
    if (closer.size === 0) break;
    found = closer;
  }

  const timers = whole.timers.filter(({ error }) => !/reportUnhandledError|console/.test(error.stack ?? ''));
  const symptoms = new Map<string, Symptom>();
  const plain = [...gapCauses(whole), ...timers.map(causeAt)].map((cause) => [undefined, cause] as const);
  for (const [clash, cause] of [...found, ...plain]) {
    const symptom = { ...symptomOf(cause, clash, placeOf), effort: { bytes: whole.bytes, isThorough: job.isThorough } };
    if (!symptoms.has(symptom.id)) symptoms.set(symptom.id, symptom);
  }
  return [...symptoms.values()];
}
