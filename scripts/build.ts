import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { readApi } from './api/read-api.ts';
import { undocumented } from './api/undocumented.ts';
import { bundleWade } from './bundle-wade.ts';
import { bundleWadeInspector } from './bundle-wade-inspector.ts';
import { jsonSchemas } from './json-schemas.ts';

// Builds the package into dist/, from nothing, so that no file of a deleted source is ever published.

const require = createRequire(import.meta.url);
const root = new URL('..', import.meta.url);

rmSync(new URL('dist', root), { recursive: true, force: true });
const compiler = [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'];
const { status } = spawnSync(process.execPath, compiler, { cwd: fileURLToPath(root), stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
for (const bin of Object.values<string>(require('../package.json').bin)) chmodSync(new URL(bin, root), 0o755);

const lacking = undocumented(readApi());
if (lacking.length > 0) {
  console.error(`These are public, and have no doc comment:\n${lacking.map((name) => `  ${name}`).join('\n')}`);
  process.exit(1);
}

const starter = 'tools/cli/init/starter';
cpSync(new URL(starter, root), new URL(`dist/${starter}`, root), { recursive: true });

mkdirSync(new URL('dist/schemas', root));
for (const [file, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(new URL(`dist/schemas/${file}`, root), `${JSON.stringify(schema, null, 2)}\n`);
}

writeFileSync(new URL('dist/wade.js', root), await bundleWade());
writeFileSync(new URL('dist/wade-inspector.js', root), await bundleWadeInspector());
