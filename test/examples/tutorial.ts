import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../tools/cli/command.ts';

/** Makes each change that the tutorial asks for, and returns the files' names. */
export function followTutorial(game: string): string[] {
  const tutorial = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  return [...tutorial.matchAll(/(Create|Replace|Edit) `(.+)`:\n\n```\w+\n([\s\S]*?)```/g)].map(
    ([, verb, name, text]) => {
      const file = join(game, name);
      writeFileSync(file, verb === 'Edit' ? text.split('@@\n').reduce(patched, readFileSync(file, 'utf8')) : text);
      return name;
    },
  );
}

function patched(text: string, hunk: string): string {
  const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) => hunk.replace(other, '').replace(/^./gm, ''));
  expect(text).toContain(before);
  return text.replace(before, after);
}
