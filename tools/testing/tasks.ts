import type { FlowChart } from '../../flows/model.ts';
import { Player, type Style } from './player.ts';
import { type Case, shrink } from './shrink.ts';
import { type Samples, Trial } from './trial.ts';
import type { SentInput, Subject, Symptom } from './types.ts';

/** One run. It repeats `opening` up to the step `from`, and then plays on by itself. */
export interface Plan extends Style {
  readonly worldSeed: number | string;
  readonly opening: readonly SentInput[];
  readonly samples: Samples;
  /** Whether verifying spares no cost. */
  readonly isThorough: boolean;
}

export interface Outcome {
  readonly seed: number | string;
  readonly inputs: SentInput[];
  readonly charts: Map<string, FlowChart>;
  readonly reached: Map<string, number>;
  readonly symptoms: Symptom[];
  readonly samples: Samples;
  readonly focus: string | undefined;
  readonly events: Player['events'];
  /** For each of `always`, why it could not be tested, if it could not. */
  readonly obstacles: (string | undefined)[];
}

async function play(subject: Subject, plan: Plan): Promise<Outcome> {
  const trial = await Trial.start(subject, plan.worldSeed, plan.samples);
  const player = new Player(trial, plan);
  const inputs: SentInput[] = [];
  let pending = [...plan.opening];
  const inputsAt = (step: number): SentInput[] => {
    pending.push(...player.movesAt(step));
    const due = pending.filter((input) => input.step === step);
    if (due.length > 0) pending = pending.filter((input) => input.step > step);
    inputs.push(...due);
    return due;
  };
  await trial.play(inputsAt, subject.options.steps);
  await trial.verify(plan.isThorough);
  const { coverage, engine } = trial;
  const outcome = {
    seed: engine.settings.seed,
    inputs,
    charts: new Map(coverage.charts),
    reached: new Map(coverage.reached),
    symptoms: [...trial.symptoms.values()],
    samples: trial.samples,
    focus: plan.focus,
    events: player.events,
    obstacles: trial.invariants.map(({ tested, obstacle }) => (tested ? undefined : obstacle)),
  };
  engine.world.dispose();
  return outcome;
}

/** The work of an exploration. What goes in and comes out is plain data, so that any thread can do it. */
export function tasksFor(subject: Subject) {
  return { play: (plan: Plan) => play(subject, plan), shrink: (found: Case) => shrink(subject, found) };
}

export type Tasks = ReturnType<typeof tasksFor>;
