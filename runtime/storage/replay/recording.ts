import type { Json } from '../../../flows/model.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { Decoder } from '../../kernel/decoder.ts';
import { Encoder, type EncoderHooks } from '../../kernel/encoder.ts';
import { messageOf } from '../../kernel/errors.ts';
import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, finite, refuse, text, wholeNumber } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Features } from '../../scene/feature.ts';
import { checkInput, type Input, storableInput } from '../../scene/inputs.ts';
import { isSceneObject, newEntity } from '../../scene/object-class.ts';
import type { Snapshot } from '../../scene/stored.ts';
import { SAVE_VERSION } from '../saves/format.ts';
import { openStored } from '../saves/open.ts';
import { SaveError } from '../saves/save-error.ts';

export const RECORDING_VERSION = 1;

/** An input, and the step at whose start it was delivered. */
export interface RecordedInput {
  /** The world's `stepCount` while it was delivered. */
  readonly step: number;
  /** The name of the event. */
  readonly name: string;
  /** Its payload, encoded as in a save. */
  readonly data?: Json;
  /** The parts of `data` that it holds twice, or that lie deep inside it. */
  readonly shared?: readonly Json[];
}

/** A run, as JSON: all that it took from outside, and checksums of what came of it. */
export interface Recording {
  /** The version of the format. */
  readonly recording: 1;
  /** For the command: the game's file, relative to the recording's. */
  readonly game?: string;
  /** For the command: which chart of that file, if it has several. */
  readonly chart?: string;
  /** For the command: the modules that `--scripts` named, relative to the recording's file. */
  readonly scripts?: readonly string[];
  /** The seed of the world's random numbers. */
  readonly seed: number | string;
  /** The world's step rate. */
  readonly stepsPerSecond: number;
  /** The world's `stepCount` at the end. */
  readonly steps: number;
  /** Where it starts, if not at step 0 of a new world. */
  readonly save?: Snapshot;
  /** The parts of inputs that JSON could not hold. */
  readonly unsaved?: readonly string[];
  /** In the order of delivery. */
  readonly inputs: readonly RecordedInput[];
  /** By step: what `checksumOf` gave after it. */
  readonly checksums: Readonly<Record<number, string>>;
}

/** `lose` hears of each part of the data that is left out. An object of the scene is stored as its id. */
export function writeRecordedInput(step: number, input: Input, lose: (what: string) => void): RecordedInput {
  const { name, data } = storableInput(input);
  if (data === undefined) return { step, name };
  const hooks: EncoderHooks = {
    refer: (instance) => (isSceneObject(instance) ? { $: 'object', id: instance[RECORD].id } : undefined),
    lose: (place, what) => lose(`input ${name}: ${place}: ${what}`),
  };
  let encoder = new Encoder(hooks);
  let encoded = encoder.value(data, 'data', 'exact');
  if (encoder.repeats.size > 0) {
    encoder = new Encoder(hooks, encoder.repeats);
    encoded = encoder.value(data, 'data', 'exact');
  }
  return { step, name, data: encoded, ...(encoder.table.length > 0 && { shared: encoder.table }) };
}

/** An object that is not in the scene of `engine` comes back as a blank one. */
export function readRecordedInput({ name, data, shared }: RecordedInput, engine?: Engine): Input {
  const objectWith = (id: Json) => [...(engine?.scene.entities.values() ?? [])].find((each) => each.id === id)?.object;
  const decoder = new Decoder(shared, ({ $, id }) =>
    $ === 'object' ? (objectWith(id) ?? newEntity().object) : undefined,
  );
  return { name, data: decoder.value(data) };
}

function checkInputs({ inputs, steps }: Recording, start: number, features: Features): void {
  if (!Array.isArray(inputs)) refuse('inputs', 'a list', inputs);
  let earliest = start + 1;
  for (const [index, input] of inputs.entries()) {
    const place = `inputs[${index}]`;
    earliest = wholeNumber(earliest, input?.step, `${place}.step`);
    if (earliest > steps) refuse(`${place}.step`, `${steps} at most, the last step`, earliest);
    text(input.name, `${place}.name`);
    try {
      checkInput(features, input.name, readRecordedInput(input).data);
    } catch (error) {
      throw new Error(`${place}.data: ${messageOf(error)}`);
    }
  }
}

function checkParts(recording: Recording, features: Features): void {
  const { seed, save, checksums, game, chart, scripts = [] } = recording;
  if (typeof seed !== 'string') finite(seed, 'seed');
  aboveZero(recording.stepsPerSecond, 'stepsPerSecond');
  if (save !== undefined && !isPlainObject(save)) refuse('save', 'an object', save);
  if (save !== undefined) openStored(save, 'save', SAVE_VERSION, ['step']);
  const start = wholeNumber(0, save?.step ?? 0, 'save.step');
  wholeNumber(start, recording.steps, 'steps');
  if (game !== undefined) text(game, 'game');
  if (chart !== undefined) text(chart, 'chart');
  if (!Array.isArray(scripts)) refuse('scripts', 'a list', scripts);
  for (const script of scripts) text(script, 'each of scripts');
  checkInputs(recording, start, features);
  if (!isPlainObject(checksums)) refuse('checksums', 'an object of checksums by step', checksums);
  for (const [step, checksum] of Object.entries(checksums)) {
    if (!/^\d+$/.test(step)) refuse('each key of checksums', 'a step', step);
    text(checksum, `checksums.${step}`);
  }
}

/** `openRecording`. The features check the payloads of its inputs. */
export function openRecordingWith(given: unknown, features: Features): Recording {
  const parts = ['seed', 'stepsPerSecond', 'steps', 'inputs', 'checksums'];
  const recording = openStored(given, 'recording', RECORDING_VERSION, parts) as Recording;
  try {
    checkParts(recording, features);
  } catch (error) {
    throw new SaveError(`the recording is damaged: ${messageOf(error)}`, { cause: error });
  }
  return recording;
}
