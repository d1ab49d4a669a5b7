import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { folderWith, ROOT } from '../tools/cli/command.ts';
import { findOnPath, IS_CI } from './support/browser.ts';
import { bundle } from './support/site.ts';

const GAMES = ['night-watch', 'tower-defence', 'cutscene'];
/** With no name look-ups, Firefox calls none of its own services. */
const FIREFOX_SETTINGS = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

/** It hands its result to a function `report`. */
let script: string;

function inShell(program: string, printer: string) {
  const folder = folderWith({ 'runs.js': `const report = ${printer};\n${script}` });
  return JSON.parse(execFileSync(program, ['runs.js'], { cwd: folder, encoding: 'utf8' }));
}

async function inFirefox(program: string) {
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') server.emit('report', await text(request));
    const report = `const report = (body) => fetch('/', { method: 'POST', body });`;
    const isScript = request.url === '/runs.js';
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(isScript ? `${report}\n${script}` : '<!doctype html><script src="/runs.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const settings = Object.entries(FIREFOX_SETTINGS).map(([name, value]) => `user_pref("${name}", ${value});`);
  const profile = folderWith({ 'user.js': settings.join('\n') });
  const address = `http://127.0.0.1:${server.address().port}/`;
  const firefox = spawn(program, ['--headless', '--no-remote', '--profile', profile, address], { stdio: 'ignore' });
  const closed = once(firefox, 'close');
  onTestFinished(async () => {
    firefox.kill();
    await closed;
    server.close().closeAllConnections();
  });
  return JSON.parse((await once(server, 'report'))[0]);
}

beforeAll(async () => {
  const games = GAMES.map(async (name) => {
    const { game, scripts } = await loadProject(join(ROOT, 'examples', name, `${name}.scene.json`));
    return `{ name: '${name}', game: ${JSON.stringify(game)}, runScripts: ${await scripts.minified()} }`;
  });
  script = `${await bundle("export * from './test/browser/support/engine-runs.ts';", 'runs')}
    runs.engineRuns([${await Promise.all(games)}]).then(report, (error) => report(JSON.stringify(error + error.stack)));`;
});

it('the games to compare are in play', () => {
  const inNode = inShell(process.execPath, 'console.log');
  for (const name of GAMES) expect(new Set(inNode[name]).size, name).toBeGreaterThan(3);
});

for (const [engine, names, run] of [
  ['Firefox', ['firefox', 'firefox-esr'], inFirefox],
  ['JavaScriptCore', ['jsc'], (program) => inShell(program, 'print')],
] as const) {
  const program = findOnPath(names);
  it.skipIf(program === undefined && !IS_CI)(`${engine} gives the checksums and the text layout of Node`, async () => {
    expect(program, `${names.join(' or ')} on the PATH`).toBeDefined();
    expect(await run(program)).toEqual(inShell(process.execPath, 'console.log'));
  });
}
