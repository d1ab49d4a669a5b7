import type { Limits } from '../../../flows/limits.ts';
import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import type { KeyPath } from '../../../flows/problem.ts';
import { InputError, startOf } from '../faults.ts';
import { type Locate, parseJsonFile, readBytes } from '../project/files.ts';

/** A value in a scene, with its place. WADE's editor wrote many versions of the format, so no shape is taken for granted. */
export class Part {
  readonly value: unknown;
  readonly path: KeyPath;

  constructor(value: unknown, path: KeyPath = []) {
    this.value = value;
    this.path = path;
  }

  get key(): string {
    return String(this.path.at(-1));
  }

  /** The value if it is a string, or else ''. */
  get text(): string {
    return typeof this.value === 'string' ? this.value : '';
  }

  at(key: string): Part {
    const { value } = this;
    return new Part(isPlainObject(value) && Object.hasOwn(value, key) ? value[key] : undefined, [...this.path, key]);
  }

  /** The items of a list or the members of an object, without those that are null. */
  parts(): Part[] {
    const { value } = this;
    const entries = Array.isArray(value) ? [...value.entries()] : isPlainObject(value) ? Object.entries(value) : [];
    return entries.flatMap(([key, item]) => (item === null ? [] : new Part(item, [...this.path, key])));
  }
}

/** A scene file of WADE's. */
export interface WscFile {
  readonly file: string;
  readonly scene: Part;
  readonly locate: Locate;
}

export function isWsc(file: string): boolean {
  return /\.wsc$/i.test(file);
}

export function readWsc(file: string, limits: Partial<Limits>): WscFile {
  const { value, locate } = parseJsonFile(file, readBytes(file, limits), limits);
  if (isPlainObject(value)) return { file, scene: new Part(value), locate };
  throw new InputError([{ ...startOf(file), message: `a scene must be an object, not ${describeValue(value)}` }]);
}
