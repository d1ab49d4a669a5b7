import { AsyncLocalStorage } from 'node:async_hooks';
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** By real path. It follows one analysis through its awaits, so several can run at once. */
const current = new AsyncLocalStorage<ReadonlyMap<string, string>>();

/** While `work` runs, the readers of a project take these texts in place of what is on disk. */
export function withUnsaved<Result>(texts: ReadonlyMap<string, string>, work: () => Result): Result {
  return current.run(new Map([...texts].map(([file, text]) => [realPathOf(file), text])), work);
}

/** A way to the unsaved text of a file, which holds for the present analysis wherever it is called from. */
export function unsavedTexts(): (file: string) => string | undefined {
  const texts = current.getStore();
  return (file) => texts?.get(realPathOf(file));
}

function realPathOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return resolve(file);
  }
}

/** Gives the bundler the unsaved text of scripts and of what they import. */
export function unsavedPlugin(): Plugin {
  const textOf = unsavedTexts();
  const isNeeded = current.getStore() !== undefined;
  return {
    name: 'unsaved files',
    setup(build) {
      if (!isNeeded) return;
      build.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
        const contents = textOf(path);
        return contents === undefined ? undefined : { contents, loader: 'default' };
      });
    },
  };
}
