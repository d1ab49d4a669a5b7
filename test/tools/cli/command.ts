import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const FROM_SOURCE = [process.execPath, process.env.FLOWSTAGE_COMMAND as string];

export const GO_CHART = {
  flow: 1,
  nodes: {
    walk: { do: 'moveBy', with: { x: 120, y: 0, speed: 60 }, next: 'say' },
    say: { do: 'log', with: { text: 'there' } },
  },
};

type Files = Record<string, string | Uint8Array | object>;

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
}

/** A folder far from any node_modules, which lasts as long as the test. Objects are written as JSON. */
export function folderWith(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'flowstage test é-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function redPng(width: number, height: number): Uint8Array {
  const data = new Uint8Array(width * height * 3).map((_, index) => (index % 3 === 0 ? 255 : 0));
  return encode({ width, height, data, channels: 3 });
}

export function start(cwd: string, args: string[], [program, ...first] = FROM_SOURCE) {
  const child = spawn(program, [...first, ...args], { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

/** Runs the command to its end. */
export function flowstage(cwd: string, ...args: string[]) {
  return start(cwd, args).ended;
}

/** Starts `flowstage play`, and waits for its address. */
export function startPlay(cwd: string, args: string[], command?: string[]) {
  return startServer(cwd, ['play', ...args], command);
}

export async function startServer(cwd: string, args: string[], command?: string[]) {
  const { child, output, ended } = start(cwd, args, command);
  const address = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /http:\/\/\S+/.exec(output.stdout);
      if (found) resolve(found[0]);
    });
    ended.then(({ stderr }) => reject(new Error(`${args[0]} ended: ${stderr}`)), reject);
  });
  const stop = async (): Promise<void> => {
    child.kill();
    await ended;
  };
  return { address, stop, output };
}
