import * as v from 'valibot';
import type { Limits } from '../../../flows/limits.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { fields, shapeFaults } from '../../../flows/shape.ts';
import { createWorld, openRecording, type World } from '../../../runtime/index.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { readRecordedInput } from '../../../runtime/storage/replay/recording.ts';
import { InputError } from '../faults.ts';
import { parseJsonFile, readBytes } from '../project/files.ts';
import { blamingFile } from './stored.ts';

export interface TimedInput {
  readonly step: number;
  readonly name: string;
  readonly data?: unknown;
}

const WHOLE = 'a whole number, 0 or more';
const eventName = v.pipe(v.string('the name of an event'), v.nonEmpty('the name of an event'));
const inputWith = (nameKey: string) =>
  fields(
    {
      step: v.pipe(
        v.number(WHOLE),
        v.check((step) => Number.isInteger(step) && step >= 0, WHOLE),
      ),
      [nameKey]: eventName,
      data: v.optional(v.unknown()),
    },
    '{ step, name, data }',
  );
const [byName, byEvent] = [inputWith('name'), inputWith('event')];
const input = v.lazy((given) => (isPlainObject(given) && 'event' in given && !('name' in given) ? byEvent : byName));
const inputsFile = fields({ inputs: v.array(input, 'a list of { step, name, data }') }, 'an object');

/** Reads a file of inputs, in the order in which they are delivered. Step 0 stands for the first step, 1. */
export function readInputs(file: string, limits: Partial<Limits>): TimedInput[] {
  const { value, locate } = parseJsonFile(file, readBytes(file, limits), limits);
  const isWrapped = isPlainObject(value);
  if (isWrapped && 'recording' in value) {
    const { inputs } = blamingFile(file, () => openRecording(value));
    return inputs.map((recorded) => ({ step: recorded.step, ...readRecordedInput(recorded) }));
  }
  const wrapped = isWrapped ? value : { inputs: value };
  const faults = shapeFaults(inputsFile, wrapped);
  const given = faults.length > 0 ? [] : (wrapped.inputs as (TimedInput & { event: string })[]);
  const inputs = given.map(({ step, name, event, data }) => ({ step: Math.max(step, 1), name: name ?? event, data }));

  // A spare world finds the payloads that the game's would refuse halfway through the run.
  const spare = createWorld();
  for (const [index, each] of inputs.entries()) {
    try {
      send(spare, each);
    } catch (error) {
      faults.push({ path: ['inputs', index, 'data'], message: messageOf(error) });
    }
  }
  if (faults.length === 0) return inputs.sort((a, b) => a.step - b.step);
  throw new InputError(
    faults.map((fault) => ({
      ...locate({ ...fault, path: fault.path.slice(isWrapped ? 0 : 1) }),
      message: fault.message,
    })),
  );
}

/** The names come from a file, so the compiler cannot know them. */
export function send(world: World, { name, data }: TimedInput): void {
  (world as { input(name: string, data: unknown): void }).input(name, data);
}
