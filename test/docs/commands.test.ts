import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flowstage, ROOT } from '../tools/cli/command.ts';
import { samplesIn, textOf } from './manual.ts';

const CALL = /^(?:\$ )?(?:(?:npx )?flowstage|npx tsx tools\/cli\/main\.ts) (\S+)(.*)/;

const lines = samplesIn('sh', 'text').flatMap(({ place, page, language, text }) =>
  text
    .split('\n')
    .filter((line) => language === 'sh' || line.startsWith('$ '))
    .flatMap((line) => line.replace(/'[^']*'|\s#.*/g, '').split('&&'))
    .map((line) => ({ place, page, line: line.trim() })),
);

const calls = lines.flatMap(({ place, line }) => {
  const [, command, rest] = CALL.exec(line) ?? [];
  return command === undefined ? [] : { place, command, words: rest.split(/[\s=]+/) };
});

test('the manual shows the command at work', () => expect(calls.length).toBeGreaterThan(10));

test.each([...new Set(calls.map(({ command }) => command))])('flowstage %s has the flags shown', async (command) => {
  const { stdout } = await flowstage(ROOT, command, '--help');
  expect(stdout).toContain(`Usage: flowstage ${command} `);
  const flags = Array.from(stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)).flatMap((match) => match.slice(1));
  for (const { place, words } of calls.filter((call) => call.command === command)) {
    const unknown = words.filter((word) => word.startsWith('-') && !flags.includes(word));
    expect.soft(unknown, place).toEqual([]);
  }
});

test('the files of the repository that commands name exist', () => {
  for (const { place, line } of lines) {
    for (const file of line.match(/(?<= )(?:examples|tools|scripts|test)\/\S+/g) ?? []) {
      expect.soft(existsSync(join(ROOT, file)), `${place}: ${file}`).toBe(true);
    }
  }
});

test("the repository's npm scripts that commands name exist", () => {
  const { scripts } = JSON.parse(textOf('package.json'));
  // The tutorial's commands run in the reader's own game.
  for (const { place, line } of lines.filter(({ page }) => page !== 'docs/tutorial.md')) {
    const script = /^npm run (?:-s )?(\S+)/.exec(line)?.[1];
    if (script) expect.soft(Object.keys(scripts), place).toContain(script);
  }
});
