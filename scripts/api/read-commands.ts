import { execFileSync } from 'node:child_process';
import { ROOT } from './declarations.ts';

function helpOf(...command: string[]): string {
  const args = ['--import', 'tsx', 'tools/cli/main.ts', ...command, '--help'];
  return execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
}

/** For each command, its usage and then its flags, as its own help gives them. */
export function readCommands(): string[] {
  const main = helpOf();
  const names = main.slice(main.indexOf('Commands:')).match(/(?<=^ {2})(?!help\b)[a-z-]+/gm) ?? [];
  return [main, ...names.map((name) => helpOf(name))].flatMap(
    (help) => help.match(/(?<=^Usage: ).*|^ {2}-\S+( \S+)*/gm) ?? [],
  );
}
