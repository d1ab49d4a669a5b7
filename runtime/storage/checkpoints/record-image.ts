/** A class whose instances a checkpoint enters says so with these. Its instances all keep the fields that they begin with. */
export interface RecordClass {
  readonly rewinds?: boolean;
  /** The fields that belong to the present, whatever the step. */
  readonly notRewound?: readonly string[];
}

type Fields = Record<string, unknown>;

const NONE: readonly string[] = [];

function isKept(kept: readonly string[], key: string): boolean {
  for (let i = 0; i < kept.length; i++) if (kept[i] === key) return true;
  return false;
}

/** The fields that differ from an image: for each, in order, its place there and its value. */
export type Patch = readonly unknown[];

/**
 * What some of the runtime's records held at one moment, one level deep, with all their values in one list.
 * The loops use `for in`, which engines make several times quicker than any other walk over fields. They see no data of
 * a game's: one object of an odd kind would slow them for good.
 */
export class RecordImage {
  readonly #records: Fields[] = [];
  readonly #values: unknown[] = [];
  /** Where each record's values end. */
  readonly #ends: number[] = [];
  readonly #kept: (readonly string[])[] = [];
  /** Used again for each patch, since growing a long list costs more than copying it. */
  readonly #scratch: unknown[] = [];

  /** Lists the objects that the record holds in `found`. */
  add(record: Fields, found: object[]): void {
    const values = this.#values;
    const kept = (record.constructor as RecordClass).notRewound ?? NONE;
    let at = values.length;
    for (const key in record) {
      const value = record[key];
      values[at++] = value;
      if (typeof value === 'object' && value !== null && !isKept(kept, key)) found.push(value);
    }
    this.#records.push(record);
    this.#ends.push(at);
    this.#kept.push(kept);
  }

  /** Lists the objects that the changed fields hold in `found`. */
  changes(found: object[]): Patch {
    const patch = this.#scratch;
    let length = 0;
    const [records, values, ends] = [this.#records, this.#values, this.#ends];
    for (let index = 0, at = 0; index < records.length; at = ends[index++]) {
      const record = records[index];
      const end = ends[index];
      for (const key in record) {
        const value = record[key];
        if (at < end && !Object.is(value, values[at]) && !isKept(this.#kept[index], key)) {
          patch[length++] = at;
          patch[length++] = value;
          if (typeof value === 'object' && value !== null) found.push(value);
        }
        at += 1;
      }
    }
    return patch.slice(0, length);
  }

  /** Replaces each of these values, wherever a field holds it. */
  repoint(replacements: ReadonlyMap<unknown, object>): void {
    for (const record of this.#records)
      for (const key in record) if (replacements.has(record[key])) record[key] = replacements.get(record[key]);
  }

  putBack(patch: Patch = NONE): void {
    const [records, values, ends] = [this.#records, this.#values, this.#ends];
    let next = 0;
    let place = (patch[0] ?? -1) as number;
    for (let index = 0, at = 0; index < records.length; at = ends[index++]) {
      const record = records[index];
      const end = ends[index];
      for (const key in record) {
        if (at === end) break;
        let value = values[at];
        if (at++ === place) {
          value = patch[next + 1];
          next += 2;
          place = next < patch.length ? (patch[next] as number) : -1;
        }
        if (!Object.is(record[key], value) && !isKept(this.#kept[index], key)) record[key] = value;
      }
    }
  }
}
