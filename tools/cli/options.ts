import { type Command, InvalidArgumentError } from 'commander';
import { type Limits, resolveLimits } from '../../flows/limits.ts';
import { hintAmong } from '../../flows/suggest.ts';
import type { ProjectOptions } from './project/load-project.ts';

/** What every command that runs a game takes. */
export interface GameOptions extends ProjectOptions {
  readonly seed?: number | string;
}

/** Adds the flags for `GameOptions`. */
export function withGameOptions(command: Command): Command {
  return withProjectOptions(command)
    .option('--seed <seed>', 'a number or a word; the same seed gives the same run (default: 1)', parseSeed)
    .option('--name <chart>', 'which chart of a file that has several');
}

/** Adds the flags of every command that reads a project. */
export function withProjectOptions(command: Command): Command {
  const limitNames = Object.keys(resolveLimits()).join(', ');
  return command
    .option('--scripts <file>', 'a module with custom nodes, behaviours or charts; one for each use', collect)
    .option('--allow-code', `let the source text in objects' "functions" run`)
    .option('--limit <name=value>', `change a limit, one for each use: ${limitNames}`, parseLimit)
    .hook('preAction', () => void command.setOptionValue('limits', command.getOptionValue('limit')));
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? '0 or more' : `from 0 to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** `--seed 7` is the seed 7 of `createWorld`, and not the word "7". */
function parseSeed(text: string): number | string {
  if (text.trim() === '') throw new InvalidArgumentError('It must be a number or a word.');
  return /^[+-]?\d+(\.\d+)?$/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function parseLimit(text: string, earlier: Partial<Limits> | undefined): Partial<Limits> {
  const [, name, value] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (!(Number(value) > 0)) throw new InvalidArgumentError('Write a name and a number above 0, such as nesting=200.');
  const names = Object.keys(resolveLimits());
  if (!names.includes(name)) throw new InvalidArgumentError(`There is no such limit${hintAmong(name, names)}`);
  return { ...earlier, [name]: Number(value) };
}
