import type { DataPlace, KeyPath } from '../../problem.ts';

/** Where one value of a chart is written. */
export interface Spot {
  readonly path: KeyPath;
  readonly at: number;
  /** Where its key is written, if it has one of its own. */
  readonly keyAt?: number;
  /** From an index in the value's string to one in the text. */
  readonly inside?: (offset: number) => number;
}

/** The spots of a part of the chart, such as a label, which has its own paths and indexes. */
interface Part {
  readonly prefix: KeyPath;
  readonly spots: readonly Spot[];
  readonly toText: (index: number) => number;
}

/** A way from places in a chart to indexes in its diagram. The index is built only when first needed. */
export class SpotIndex {
  readonly #parts: Part[] = [];
  #byPath: Map<string, readonly [Spot, Part]> | undefined;

  /** Of two spots with one path, the first counts. */
  add(prefix: KeyPath, spots: readonly Spot[], toText = (index: number) => index): void {
    this.#parts.push({ prefix, spots, toText });
  }

  note(path: KeyPath, at: number, keyAt?: number): void {
    this.add(path, [{ path: [], at, keyAt }]);
  }

  /** For a path that leads nowhere, the last thing on it that is written. */
  find({ path, atKey, offset }: DataPlace): number {
    this.#byPath ??= this.#buildIndex();
    for (let length = path.length; length >= 0; length--) {
      const found = this.#byPath.get(keyOf(path.slice(0, length)));
      if (found === undefined) continue;
      const [{ at, keyAt, inside }, { toText }] = found;
      if (length < path.length) return toText(at);
      if (atKey) return toText(keyAt === undefined ? at : keyAt + (offset ?? 0));
      return toText(offset === undefined || inside === undefined ? at : inside(offset));
    }
    return 0;
  }

  #buildIndex(): Map<string, readonly [Spot, Part]> {
    const byPath = new Map<string, readonly [Spot, Part]>();
    for (const part of this.#parts.toReversed()) {
      for (const spot of part.spots) byPath.set(keyOf([...part.prefix, ...spot.path]), [spot, part]);
    }
    return byPath;
  }
}

function keyOf(path: KeyPath): string {
  return path.join('\0');
}
