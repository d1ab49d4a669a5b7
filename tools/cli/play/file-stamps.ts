import { statSync } from 'node:fs';
import { resolve } from 'node:path';

/** Differs after any write, rename or removal. It follows links. */
export function stampOf(file: string): string {
  try {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() || stats?.isDirectory()
      ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`
      : '';
  } catch {
    return '';
  }
}

/**
 * Files as they were when they were noted. Asking the disk, unlike watching it, works the same for a file that is
 * replaced by a rename, one whose folder does not exist yet, and one on a shared drive.
 */
export class FileStamps {
  readonly #noted = new Map<string, string>();
  #lastSeen = '';

  get files(): string[] {
    return [...this.#noted.keys()];
  }

  /** A file keeps the stamp that it was first noted with. */
  note(files: Iterable<string>): void {
    for (const file of files) if (!this.#noted.has(resolve(file))) this.#noted.set(resolve(file), stampOf(file));
  }

  /** Whether something has changed, and nothing more since the last call: a burst of writes counts once, at its end. */
  hasSettledChange(): boolean {
    const before = this.#lastSeen;
    this.#lastSeen = this.files.map(stampOf).join();
    return this.#lastSeen === before && before !== [...this.#noted.values()].join();
  }
}
