import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { flowstage, folderWith, ROOT } from './command.ts';

const QUICK = ['--runs', '16', '--steps', '200'];

function planted(): string {
  const folder = folderWith({});
  cpSync(join(ROOT, 'test/tools/testing/scenes'), folder, { recursive: true });
  return folder;
}

it('prints the same located finding with any number of jobs, and nothing else when piped', async () => {
  const folder = planted();
  const [one, three] = await Promise.all(
    ['1', '3'].map((jobs) => flowstage(folder, 'explore', 'vault.mmd', ...QUICK, '--jobs', jobs)),
  );
  expect(one).toEqual(three);
  expect(one).toMatchObject({ code: 1, stderr: '' });
  expect(one.stdout).toMatch(/^vault\.mmd:8:\d+: lock-up: .*\n.*2 inputs:\n +step 1: unlock .*\n +step 2: powerCut\n/);
});

it('writes a recording that shows the fault in a replay', async () => {
  const folder = planted();
  const { findings } = JSON.parse((await flowstage(folder, 'explore', 'cannon.mmd', ...QUICK, '--json')).stdout);
  const { stdout, stderr } = await flowstage(folder, 'replay', findings[0].recording);
  expect(stdout + stderr).toContain(findings[0].message);
});

it('fails for what is never reached only with --strict', async () => {
  const call = ['explore', 'vault.mmd', ...QUICK, '--events', 'powerCut'];
  const [lax, strict] = await Promise.all([flowstage(planted(), ...call), flowstage(planted(), ...call, '--strict')]);
  expect(lax.stdout).toMatch(/vault\.mmd:5:\d+: warning: node never reached: open/);
  expect([lax.code, strict.code]).toEqual([0, 1]);
});

it('takes a faulty --always for a wrong call', async () => {
  const { code, stderr } = await flowstage(planted(), 'explore', 'shop.mmd', '--always', 'coins > 0');
  expect(code).toBe(2);
  expect(stderr).toContain('--always "coins > 0": unknown name coins');
});

it('reaches every node of night-watch short of a win, and finds nothing wrong', { timeout: 300_000 }, async () => {
  const scene = join(ROOT, 'examples/night-watch/night-watch.scene.json');
  const { code, stdout } = await flowstage(folderWith({}), 'explore', scene, '--json');
  const { nodes, findings, doubtful } = JSON.parse(stdout);
  expect({ code, findings, doubtful }).toEqual({ code: 0, findings: [], doubtful: [] });
  // Random play steals all four treasures with only some seeds.
  expect(nodes.total - nodes.reached).toBeLessThanOrEqual(['escape', 'win'].length);
});

it('with --verify, places each planted mistake in its script, and gives a recording', async () => {
  const folder = folderWith({
    'game.scene.json': JSON.stringify({
      scene: 1,
      scripts: ['guard.ts'],
      sceneObjects: [{ name: 'guard', state: { hp: 10 }, behaviors: ['Guard', 'Luck', 'Sum'] }],
    }),
    'guard.ts': `import { defineBehavior } from 'flowstage';
import { scan, tap } from 'rxjs';
let hits = 0;
export const Guard = defineBehavior({ name: 'Guard', on: { hit: (_, { owner }) => owner.update((s) => { s.hp -= ++hits; }) } });
export const Luck = defineBehavior({ name: 'Luck', on: { hit: (_, { owner }) => owner.setRotation(Math.random()) } });
export const Sum = defineBehavior({ name: 'Sum', exact: true, state: { sum: 0 },
  effects: ({ owner, state }) => [owner.event$('hit').pipe(scan((n) => n + 1, 0), tap((n) => { state.sum = n; }))] });`,
  });
  const call = ['explore', 'game.scene.json', '--runs', '2', '--steps', '60', '--events', 'hit', '--jobs', '1'];
  const { code, stdout } = await flowstage(folder, ...call, '--verify', '--json');
  const { findings } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(findings.map((each) => `${each.file}:${each.line} ${each.code} ${each.difference.field}`).sort()).toEqual([
    'guard.ts:4 hidden-variable state.hp',
    'guard.ts:5 unseeded-random rotation',
    'guard.ts:6 stateful-operator behaviour Sum: state.sum',
  ]);
  expect(findings.map(({ inputs }) => inputs.length)).toEqual([1, 1, 1]);
  expect(JSON.parse(readFileSync(join(folder, findings[0].recording), 'utf8'))).toMatchObject({ steps: 1 });
});
