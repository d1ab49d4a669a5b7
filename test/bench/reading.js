import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './contest.js';
import { largeChart, pastLimits, writeInput } from './reading/inputs.js';

const COMMAND = fileURLToPath(new URL('../../dist/tools/cli/main.js', import.meta.url));
const FORMS = ['JSON', 'Mermaid'];
const [SMALL, LARGE] = [2000, 20_000];

const row = (title, cells) => console.log(`  ${title.padEnd(28)}${cells.map((cell) => cell.padStart(14)).join('')}`);

/** Prints how the cost of reading grows with size, and how long the command takes to refuse input past each limit. */
export async function printReading(_workload, rounds) {
  const { checkFlow, parseFlow } = await import('flowstage/flows');
  // Each sample reads as many nodes, whatever the size, so that both pay for their garbage.
  const cpuMs = (text, repeats) => {
    const before = process.cpuUsage();
    for (let i = 0; i < repeats; i++) {
      const [problem] = checkFlow(parseFlow(text));
      if (problem) throw new Error(`the chart has a fault: ${problem.message}`);
    }
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / repeats;
  };
  row('CPU ms to read and check', ['2,000 nodes', '20,000 nodes', 'ratio']);
  for (const form of FORMS) {
    const [small, large] = [largeChart(SMALL)[form], largeChart(LARGE)[form]];
    const sample = () => [cpuMs(small, LARGE / SMALL), cpuMs(large, 1)];
    sample();
    const samples = Array.from({ length: rounds }, sample);
    const [smallMs, largeMs] = [0, 1].map((index) => median(samples.map((each) => each[index])));
    row(form, [smallMs.toFixed(1), largeMs.toFixed(1), (largeMs / smallMs).toFixed(1)]);
  }

  console.log();
  row('Wall ms to refuse, 512 MB', FORMS);
  const folder = mkdtempSync(join(tmpdir(), 'flowstage-bench-'));
  try {
    for (const input of pastLimits) {
      const cells = FORMS.map((form) => {
        const args = writeInput(join(folder, input.what, form), input, form);
        return median(Array.from({ length: rounds }, () => msToRefuse(args, input.limit))).toFixed(0);
      });
      row(input.what, cells);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** From the start of the process to its end. */
function msToRefuse(args, limit) {
  const before = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--max-old-space-size=512', COMMAND, ...args], {
    encoding: 'utf8',
  });
  const ms = performance.now() - before;
  if (status === 1 && stderr.includes(`limits.${limit}`)) return ms;
  throw new Error(`${args.join(' ')} was not refused for limits.${limit}:\n${stderr.slice(0, 1000)}`);
}
