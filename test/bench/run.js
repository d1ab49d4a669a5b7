// Usage: npm run bench [-- --rounds N] [-- WORKLOAD...]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { printContest } from './contest.js';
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

/** A target is a floor (`atLeast`) or a ceiling (`atMost`), each a pair of what it must be and what we aim at. */
function verdict({ what, value, atLeast, atMost }) {
  const [must, aim] = atLeast ?? atMost;
  const meets = (bound) => (atLeast ? value >= bound : value <= bound);
  const word =
    must !== undefined && !meets(must) ? 'MISSED' : meets(aim) ? 'aim met' : must === undefined ? 'aim missed' : 'met';
  const bounds = `${atLeast ? 'at least' : 'at most'} ${must ?? '-'}, aim ${aim}`;
  return `  ${what.padEnd(58)}${value.toFixed(2).padStart(8)}   ${bounds.padEnd(26)}${word}`;
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; the median of ${values.rounds} rounds`);
const verdicts = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) {
  const workload = workloads[name];
  console.log(`\n${name}: ${workload.title}`);
  const results = await (workload.print ?? printContest)(workload, Number(values.rounds));
  verdicts.push(...(results && workload.targets ? workload.targets(results) : []).map(verdict));
}
if (verdicts.length > 0) console.log(`\nTargets\n${verdicts.join('\n')}`);
