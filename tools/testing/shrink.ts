import { record } from '../../runtime/storage/replay/record.ts';
import { type Samples, Trial } from './trial.ts';
import type { Finding, SentInput, Subject, Symptom } from './types.ts';

/** A symptom, and a run that met it. */
export interface Case {
  readonly symptom: Symptom;
  readonly seed: number | string;
  readonly inputs: readonly SentInput[];
  readonly samples: Samples;
}

export interface Verdict {
  readonly finding: Finding;
  readonly isDoubtful: boolean;
}

/** Counted in runs and not in time, so that the result is the same on any machine. */
const MOST_ATTEMPTS = 300;
/** Verifying costs about a snapshot a step, so a large or long run gets fewer attempts. */
const MOST_BYTES_VERIFIED = 50_000_000;
/** With an input gone, the symptom may come a little later. */
const SLACK_STEPS = 60;

function inputsBy(inputs: readonly SentInput[]): (step: number) => SentInput[] {
  return (step) => inputs.filter((input) => input.step === step);
}

/** Cuts a run down to the inputs that its symptom needs, brings them forward, and records the result. */
export async function shrink(subject: Subject, found: Case): Promise<Verdict> {
  const { seed, samples } = found;
  let { symptom, inputs } = found;
  if (symptom.effort) inputs = inputs.filter(({ step }) => step <= symptom.step);
  const { effort, difference } = symptom;
  const most = Math.min(
    MOST_ATTEMPTS,
    Math.floor(effort ? MOST_BYTES_VERIFIED / effort.bytes / (symptom.step + SLACK_STEPS) : Infinity),
  );
  // What only a rewind from the end of the run shows would take up any slack, again and again.
  const slack = difference?.after === 'rewind' && difference.step < symptom.step ? 0 : SLACK_STEPS;
  let attempts = 0;
  const keepIfFailing = async (candidate: readonly SentInput[]): Promise<boolean> => {
    if (attempts++ >= most) return false;
    const trial = await Trial.start(subject, seed, samples);
    await trial.play(inputsBy(candidate), symptom.step + slack, symptom.id);
    if (effort) await trial.verify(effort.isThorough);
    const again = trial.symptoms.get(symptom.id);
    trial.engine.world.dispose();
    if (again === undefined || (difference && !again.difference)) return false;
    symptom = again;
    inputs = candidate.filter(({ step }) => step <= again.step);
    return true;
  };
  const dropInputs = async (): Promise<void> => {
    for (let size = inputs.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
      for (let at = 0; at < inputs.length; ) {
        if (!(await keepIfFailing([...inputs.slice(0, at), ...inputs.slice(at + size)]))) at += size;
      }
    }
  };
  const closeGaps = async (): Promise<void> => {
    for (let at = 0; at < inputs.length; at++) {
      const spare = () => (inputs[at]?.step ?? 0) - (inputs[at - 1]?.step ?? 0) - 1;
      for (let cut = spare(); cut > 0; cut = Math.min(spare(), Math.floor(cut / 2))) {
        await keepIfFailing(inputs.map((input, index) => (index < at ? input : { ...input, step: input.step - cut })));
      }
    }
  };

  if (await keepIfFailing(inputs)) {
    await keepIfFailing(inputs.filter(({ origin }) => origin !== 'forged'));
    for (let before = ''; before !== JSON.stringify(inputs); ) {
      before = JSON.stringify(inputs);
      await dropInputs();
      await closeGaps();
    }
  }

  const trial = await Trial.start(subject, seed, samples);
  const recorder = record(trial.engine.world);
  await trial.play(inputsBy(inputs), symptom.step, symptom.id);
  const recording = recorder.stop();
  if (effort) await trial.verify(effort.isThorough);
  const comesBack = trial.symptoms.has(symptom.id);
  // An event may have been taken for an outside one before the game was seen to send it.
  inputs = inputs.map((input) => (trial.isOutside(input.name) ? input : { ...input, origin: 'forged' }));
  trial.engine.world.dispose();
  const { caveat, isDoubtful } = judge(symptom, inputs, comesBack);
  const { doubt, effort: _, ...shown } = symptom;
  return { finding: { ...shown, seed, inputs, caveat, recording }, isDoubtful };
}

function judge(symptom: Symptom, inputs: readonly SentInput[], comesBack: boolean) {
  const namesOf = (origin: SentInput['origin']) => [
    ...new Set(inputs.filter((input) => input.origin === origin).map(({ name }) => name)),
  ];
  const [forged, invented] = [namesOf('forged'), namesOf('invented')];
  const isMisread = invented.includes(symptom.misread ?? '');
  const caveats = [
    !comesBack && 'the same inputs did not bring it back: does the game use Math.random, Date or a host timer?',
    forged.length > 0 && `it needs a forged ${forged.join(' and ')}, which the game sends itself`,
    invented.length > 0 && `the payload of ${invented.join(' and ')} is invented`,
    isMisread && 'its handler may expect another shape',
    symptom.doubt,
  ];
  return {
    caveat: caveats.filter(Boolean).join('; ') || undefined,
    isDoubtful: forged.length > 0 || isMisread || symptom.doubt !== undefined,
  };
}
