import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const STARTER = 'tools/cli/init/starter';
const OPTIONS = {
  loader: 'ts',
  target: 'es2022',
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
} as const;

/**
 * Vitest's global set-up. It strips the types from the source once, since hundreds of tests start the command, and
 * it starts several times as fast from JavaScript. The folder is inside the checkout, where imports resolve.
 */
export default function transpile() {
  // Each project asks, and the first one does it for all.
  if (process.env.FLOWSTAGE_COMMAND) return undefined;
  const out = mkdtempSync(join(ROOT, '.transpiled-'));
  for (const folder of ['flows', 'runtime', 'tools']) {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((each) => each.endsWith('.ts'))) {
      const { code } = transformSync(readFileSync(join(ROOT, folder, name), 'utf8'), OPTIONS);
      const file = join(out, folder, name.replace(/ts$/, 'js'));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, code.replace(/((?:from|import) ?\(?"\.[^"]*)\.ts"/g, '$1.js"'));
    }
  }
  cpSync(join(ROOT, STARTER), join(out, STARTER), { recursive: true });
  process.env.FLOWSTAGE_COMMAND = join(out, 'tools/cli/main.js');
  return () => rmSync(out, { recursive: true, force: true });
}
