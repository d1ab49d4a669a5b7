import { mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../tools/cli/command.ts';
import { succeed, testInstalled } from './consumer.ts';
import { testParticles } from './particles.ts';
import { testStarter } from './starter.ts';
import { testViteProject } from './vite-project.ts';

describe('the package from npm pack', () => {
  let dist: string;

  const project = testInstalled((sources) => {
    dist = join(sources, 'dist');
    mkdirSync(dist);
    writeFileSync(join(dist, 'stale.js'), '');
    symlinkSync(join(ROOT, 'node_modules'), join(sources, 'node_modules'), 'junction');
    succeed(sources, 'npm', 'pack');
    return join(sources, readdirSync(sources).find((name) => name.endsWith('.tgz')) as string);
  });

  it('is built from nothing, with a command that can be executed', () => {
    expect(readdirSync(dist)).not.toContain('stale.js');
    expect(statSync(join(dist, 'tools/cli/main.js')).mode & 0o111).toBe(0o111);
  });

  it('passes publint', () => {
    succeed(
      ROOT,
      'npx',
      '--no',
      '--',
      'publint',
      '--strict',
      '--pack',
      'false',
      join(project(), 'node_modules/flowstage'),
    );
  });

  testStarter(project);
  testViteProject(project);
  testParticles(project);
});
