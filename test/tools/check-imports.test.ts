import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { cycleFaults } from '../../scripts/imports/cycles.ts';
import { directionFaults } from '../../scripts/imports/directions.ts';
import { parseModule } from '../../scripts/imports/modules.ts';
import { simulationFaults } from '../../scripts/imports/simulation.ts';
import { folderWith, ROOT } from './cli/command.ts';

const manifest = { name: 'flowstage', exports: { '.': '', './pixi': '' }, dependencies: { rxjs: '', 'pixi.js': '' } };

function faultsIn(files) {
  const modules = Object.entries(files).map(([file, text]) => parseModule(file, text));
  return [
    ...modules.flatMap((module) => directionFaults(module, manifest)),
    ...cycleFaults(modules),
    ...simulationFaults(modules),
  ];
}

describe('the import check', () => {
  it.each([
    ['flows/a.ts', 'import type { A } from "../runtime/a.ts";', 'flows/ may not import runtime/'],
    ['runtime/a.ts', 'export * from "./hosts/pixi/a.ts";', 'runtime/ may not import runtime/hosts/pixi/'],
    ['runtime/hosts/pixi/a.ts', 'await import("../../../tools/a.ts");', 'runtime/hosts/pixi/ may not import tools/'],
    ['tools/a.ts', 'import "../runtime/hosts/wade/a.ts";', 'tools/ may not import runtime/hosts/wade/'],
    ['tools/a.ts', 'type A = import("pixi.js").Application;', 'only runtime/hosts/pixi/ may import pixi.js'],
    ['runtime/kernel/a.ts', 'import type { A } from "../scene/a.ts";', 'kernel/ may not import runtime/scene/'],
    [
      'runtime/scene/a.ts',
      'import type { A } from "../features/motion/a.ts";',
      'may not import runtime/features/motion/',
    ],
    ['runtime/scene/a.ts', 'import { World } from "../world.ts";', 'scene/ may not import runtime/'],
    ['runtime/scene/a.ts', 'import type { World, SceneChart } from "../world.ts";', 'scene/ may not import runtime/'],
    ['runtime/features/motion/a.ts', 'import "../paths/a.ts";', 'motion/ may not import runtime/features/paths/'],
    ['runtime/features/paths/a.ts', 'import "../../storage/saves/a.ts";', 'may not import runtime/storage/saves/'],
    ['runtime/storage/saves/a.ts', 'import "../../features/paths/a.ts";', 'may not import runtime/features/paths/'],
    ['runtime/a.ts', 'import "./features/wind/a.ts";', 'give runtime/features/wind/ a place'],
    ['tools/a.ts', 'import "vitest";', 'vitest is not among'],
    ['runtime/a.ts', 'import "node:fs";', 'may not import Node'],
    ['examples/x/a.ts', 'import "../../runtime/index.ts";', 'public entry points'],
    ['examples/x/a.ts', 'import "flowstage/dist/runtime/world.js";', 'public entry points'],
    ['flows/a.ts', 'export const a = Math.sin(1);', 'may not use Math.sin'],
    ['flows/a.ts', 'export const { random } = Math;', 'may not use Math as a value'],
    ['runtime/a.ts', 'export const a = 2 ** 0.5;', 'may not use **'],
    ['runtime/a.ts', 'export const a = new Date();', 'may not use Date'],
    ['runtime/a.ts', 'export const a = { setTimeout };', 'may not use setTimeout'],
    ['runtime/a.ts', 'export const a = globalThis.document;', 'may not use globalThis'],
    ['runtime/a.ts', 'export class A extends EventTarget {}', 'may not use EventTarget'],
  ])('fails %s for %s', (file, text, message) => {
    expect(faultsIn({ [file]: text })).toEqual([expect.stringContaining(message)]);
  });

  it('shows the whole of a cycle', () => {
    const files = {
      'flows/a.ts': 'import "./b.ts";',
      'flows/b.ts': 'export * from "./c.ts";',
      'flows/c.ts': 'import { type A } from "./a.ts";',
    };
    expect(faultsIn(files)).toEqual([
      'flows/c.ts:1:24: import cycle: flows/a.ts -> flows/b.ts -> flows/c.ts -> flows/a.ts',
    ]);
  });

  it('passes what only looks like a fault', () => {
    const files = {
      'flows/a.ts':
        'import type { B } from "./b.ts"; /** Date */ export const a = (window: B) => window.Date + Math.sqrt(2) + "**";',
      'flows/b.ts': 'import { a } from "./a.ts"; export type B = Record<string, typeof a>; a === globalThis;',
      'runtime/hosts/pixi/a.ts': 'import "pixi.js"; import "../../../flows/a.ts"; setTimeout(() => document);',
      'examples/x/a.ts': 'import "flowstage"; import "flowstage/pixi"; import "./b.ts"; import "node:fs";',
    };
    expect(faultsIn(files)).toEqual([]);
  });

  it('exits with 1 for a project that has a fault', () => {
    const folder = folderWith({ 'package.json': manifest, 'flows/deep/a.ts': '\nexport const now = Date.now();' });
    const args = ['--import', 'tsx', 'scripts/check-imports.ts', folder];
    expect(spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' })).toMatchObject({
      status: 1,
      stderr: 'flows/deep/a.ts:2:20: the simulation may not use Date\n',
    });
  });
});
