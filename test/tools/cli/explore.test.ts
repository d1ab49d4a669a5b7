import { cpSync } from 'node:fs';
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

it('reaches every node of night-watch, and finds nothing wrong', { timeout: 300_000 }, async () => {
  const scene = join(ROOT, 'examples/night-watch/night-watch.scene.json');
  const { code, stdout } = await flowstage(folderWith({}), 'explore', scene, '--json');
  const { nodes, findings, doubtful } = JSON.parse(stdout);
  expect({ code, findings, doubtful }).toEqual({ code: 0, findings: [], doubtful: [] });
  expect(nodes.reached).toBe(nodes.total);
});
