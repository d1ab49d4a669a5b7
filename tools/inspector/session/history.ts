import { isPlainObject } from '../../../flows/plain-data.ts';
import { type FlowChart, type RecordedInput, type Recording, SaveError } from '../../../runtime/index.ts';
import type { LogMark } from './activity-log.ts';

const MOST_INPUTS = 250_000;
const MOST_UNSAVED = 100;

/** The step of an edit that was made before a restart, and so is in place as the game loads. */
export const BEFORE_LOAD = -1;

/** A chart that was reloaded after `step`. */
export interface Edit {
  readonly step: number;
  readonly chart: FlowChart;
  /** What it replaced, if anything. */
  readonly previous?: FlowChart;
}

/** Where a history begins. With no `save` at step 0, that is a fresh build. */
export interface Start {
  readonly step: number;
  /** A snapshot, as text. A recording needs it, since checkpoints cannot leave their world. */
  readonly save?: string;
  /** Whether restoring the save gives the run. One that the run itself came from does, since the run lost the same. */
  readonly isExact?: boolean;
  readonly log?: LogMark;
}

type Settings = Pick<Recording, 'seed' | 'stepsPerSecond'>;

function readEdits(recording: Recording & { edits?: unknown }): Edit[] {
  const { edits = [] } = recording;
  const isChart = (chart: unknown) => isPlainObject(chart) && typeof chart.name === 'string';
  const isEdit = (edit: unknown) =>
    isPlainObject(edit) &&
    Number.isInteger(edit.step) &&
    isChart(edit.chart) &&
    (edit.previous === undefined || isChart(edit.previous));
  if (Array.isArray(edits) && edits.every(isEdit)) return [...edits];
  throw new SaveError('the recording is damaged: edits must be a list of { step, chart }, each chart with a name');
}

/** All that is needed to live through a run again. */
export class History {
  readonly settings: Settings;
  start: Start = { step: 0 };
  /** An exact save from later on, which takes the place of `start` once all before it is forgotten. */
  nextStart: Start | undefined;
  lastStep = 0;
  inputs: RecordedInput[] = [];
  edits: Edit[] = [];
  /** Each is of the state just after its step, before any edit. */
  readonly checksums = new Map<number, string>();
  /** What no checkpoint of this game holds, once a rewind has shown it. */
  beyondCheckpoints: string | undefined;
  readonly #unsaved = new Set<string>();

  constructor({ seed, stepsPerSecond }: Settings) {
    this.settings = { seed, stepsPerSecond };
  }

  static of(recording: Recording): History {
    const history = new History(recording);
    const { save } = recording;
    if (save) history.start = { step: save.step, save: JSON.stringify(save), isExact: true };
    history.lastStep = recording.steps;
    for (const input of recording.inputs) history.addInput(input, []);
    for (const what of recording.unsaved ?? []) history.#unsaved.add(what);
    history.edits = readEdits(recording);
    for (const [step, checksum] of Object.entries(recording.checksums)) history.checksums.set(Number(step), checksum);
    return history;
  }

  get startsFresh(): boolean {
    return this.start.step === 0 && this.start.save === undefined;
  }

  get isOverfull(): boolean {
    return this.inputs.length > MOST_INPUTS;
  }

  /** Whether the present step should become `nextStart`, if `steps` are to be remembered. */
  needsNextStart(steps: number): boolean {
    return !this.nextStart && (this.lastStep - this.start.step >= steps || this.inputs.length > MOST_INPUTS / 2);
  }

  /** Whether a chart was edited after that step's end. The world then no longer stands as the step left it. */
  wasEditedAt(step: number): boolean {
    return this.edits.some((edit) => edit.step === step);
  }

  addInput(input: RecordedInput, unsaved: readonly string[]): void {
    this.inputs.push(input);
    for (const what of unsaved) if (this.#unsaved.size < MOST_UNSAVED) this.#unsaved.add(what);
  }

  /** The edited charts as they were just after a step, before its own edits. */
  chartsAt(step: number): FlowChart[] {
    const charts = new Map<string | undefined, FlowChart | undefined>();
    for (const { step: editedAt, chart, previous } of this.edits) {
      if (editedAt < step) charts.set(chart.name, chart);
      else if (!charts.has(chart.name)) charts.set(chart.name, previous);
    }
    return [...charts.values()].filter((chart) => chart !== undefined);
  }

  dropAfter(step: number): void {
    this.lastStep = step;
    this.inputs = this.inputs.filter((input) => input.step <= step);
    this.edits = this.edits.filter((edit) => edit.step <= step);
    for (const at of this.checksums.keys()) if (at > step) this.checksums.delete(at);
    if (this.nextStart && this.nextStart.step > step) this.nextStart = undefined;
  }

  /** Releases what no rewind to `step` or later needs, and more if there are too many inputs. */
  forgetBefore(step: number): void {
    if (this.nextStart && (this.nextStart.step <= step || this.isOverfull)) this.#startAt(this.nextStart);
    for (const at of this.checksums.keys()) if (at < Math.max(step, this.start.step)) this.checksums.delete(at);
  }

  toRecording(): Recording & { edits?: Edit[] } {
    const { start, edits } = this;
    return {
      recording: 1,
      ...this.settings,
      steps: this.lastStep,
      ...(start.save !== undefined && { save: JSON.parse(start.save) }),
      ...(this.#unsaved.size > 0 && { unsaved: [...this.#unsaved] }),
      inputs: [...this.inputs],
      checksums: Object.fromEntries(this.checksums),
      ...(edits.length > 0 && { edits: [...edits] }),
    };
  }

  #startAt(start: Start): void {
    const { step } = start;
    this.start = start;
    this.nextStart = undefined;
    this.inputs = this.inputs.filter((input) => input.step > step);
    this.edits = this.edits.filter((edit) => edit.step >= step);
  }
}
