import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cycleFaults } from './imports/cycles.ts';
import { directionFaults } from './imports/directions.ts';
import { parseModule } from './imports/modules.ts';
import { simulationFaults } from './imports/simulation.ts';

// Checks that imports point one way and form no cycle, and that the simulation is deterministic.
// Usage: tsx scripts/check-imports.ts [ROOT]

const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));
const read = (file: string): string => readFileSync(join(root, file), 'utf8');

const modules = ['flows', 'runtime', 'tools', 'examples']
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.m?[jt]s$/.test(file) && !file.includes('/node_modules/'))
  .sort()
  .map((file) => parseModule(file, read(file)));
const manifest = JSON.parse(read('package.json'));

const faults = [
  ...modules.flatMap((module) => directionFaults(module, manifest)),
  ...cycleFaults(modules),
  ...simulationFaults(modules),
];
if (faults.length === 0) console.log(`The imports of ${modules.length} modules are in order.`);
else {
  console.error(faults.join('\n'));
  process.exitCode = 1;
}
