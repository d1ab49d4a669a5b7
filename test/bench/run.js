// Usage: npm run bench [-- --rounds N] [-- WORKLOAD...]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { contest } from './contest.js';
import { workloads } from './workloads.js';

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const unknown = positionals.filter((name) => !Object.hasOwn(workloads, name));
if (unknown.length > 0) {
  console.error(`No workload is named ${unknown.join(' or ')}. There are: ${Object.keys(workloads).join(', ')}.`);
  process.exit(2);
}

function printContest(workload, rounds) {
  const results = contest(workload, rounds);
  const [ours] = results;
  const row = (cells) =>
    console.log(
      `  ${cells[0].padEnd(16)}${cells
        .slice(1)
        .map((cell) => cell.padStart(14))
        .join('')}`,
    );
  row(['', 'CPU ms a step', 'p99 ms', `x ${ours.name}`]);
  for (const { name, cpuMs, p99 } of results) {
    row([name, cpuMs.toFixed(3), p99.toFixed(3), (cpuMs / ours.cpuMs).toFixed(2)]);
  }
  console.log(`  All did the same work: ${JSON.stringify(ours.work)}`);
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; the median of ${values.rounds} rounds`);
for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) {
  console.log(`\n${name}: ${workloads[name].title}`);
  await (workloads[name].print ?? printContest)(workloads[name], Number(values.rounds));
}
