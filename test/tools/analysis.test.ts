import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkFlow, parseFlow } from '../../flows/index.ts';
import { PROBLEM_CODES } from '../../flows/problem-codes.ts';
import { createWorld, parseSheet } from '../../runtime/index.ts';
import { type AnalysisOptions, analyzeProject } from '../../tools/analysis/analyze-project.ts';

function folderWith(files: Record<string, string>): (name: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'analysis-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return (name) => join(folder, name);
}

/** Each problem as its file, its code and the text that its range covers. */
async function found(file: string, options: AnalysisOptions = {}): Promise<string[]> {
  const { problems } = await analyzeProject([file], options);
  return problems
    .map(({ file, line, column, endColumn, code }) => {
      const text = options.unsaved?.get(file) ?? readFileSync(file, 'utf8');
      return `${basename(file)} ${code} ${text.split('\n')[line - 1].slice(column - 1, endColumn - 1)}`;
    })
    .sort();
}

function thrownBy(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

describe('problem codes', () => {
  it('are those that the manual lists', () => {
    const rows = readFileSync('docs/problems.md', 'utf8').matchAll(/^\| `([a-z-]+)` \|/gm);
    expect([...rows].map(([, code]) => code)).toEqual(PROBLEM_CODES);
  });

  it('are all in use', () => {
    const source = ['flows', 'runtime', 'tools']
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))))
      .filter((file) => file.endsWith('.ts') && basename(file) !== 'problem-codes.ts')
      .map((file) => readFileSync(file, 'utf8'))
      .join('');
    expect(PROBLEM_CODES.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
  });

  it('come with the errors of the library', () => {
    expect(checkFlow({ nodes: { a: { do: 'idle', next: 'b' } } })).toContainEqual(
      expect.objectContaining({ code: 'unknown-node' }),
    );
    expect(thrownBy(() => parseFlow('{ "nodes": nope }'))).toMatchObject({
      faults: [{ code: 'invalid-json', column: 12, endColumn: 16 }],
    });
    expect(thrownBy(() => parseSheet('{ "frames": 12 }'))).toMatchObject({
      problems: [{ code: 'invalid-value', column: 13, endColumn: 15 }],
    });
    const scene = { scene: 1 as const, sceneObjects: [{ name: 'a', behaviors: ['Nope'] }, { name: 'a' }] };
    expect(thrownBy(() => createWorld().load(scene))).toMatchObject({
      problems: [{ code: 'unknown-behavior' }, { code: 'duplicate-name' }],
    });
  });
});

describe('analyzeProject', () => {
  it('gives each problem a code and a range, in whichever file it is', async () => {
    const at = folderWith({
      'g.scene.json': '{ "scene": 1, "images": ["no.png"], "sceneObjects": [{ "postion": 1, "flowChart": "a.mmd" }] }',
      'a.mmd': 'flowchart TD\n  a["movTo(1, 2)"]\n  страж["idle()"]',
    });
    expect(await found(at('g.scene.json'))).toEqual([
      'a.mmd misspelled-node-kind movTo',
      'a.mmd unreachable-node страж',
      'g.scene.json unknown-key "postion"',
      'g.scene.json unreadable-file "no.png"',
    ]);
  });

  it('reads unsaved text, and keeps it from an analysis that runs at the same time', async () => {
    const at = folderWith({
      'g.scene.json': '{ "scene": 1, "scripts": ["s.ts"], "flowChart": "a.mmd" }',
      'a.mmd': 'flowchart TD\n  a["idle()"]',
      's.ts': "import './t.ts';",
      't.ts': '',
    });
    const unsaved = new Map([
      [at('a.mmd'), 'flowchart TD\n  a["idel()"]'],
      [at('t.ts'), 'const a: number = 1 oops;'],
    ]);
    expect(await Promise.all([found(at('g.scene.json'), { unsaved }), found(at('g.scene.json'))])).toEqual([
      ['a.mmd misspelled-node-kind idel', 't.ts script-syntax oops'],
      [],
    ]);
    expect(existsSync(at('new.mmd'))).toBe(false);
    expect(await found(at('new.mmd'), { unsaved: new Map([[at('new.mmd'), 'flowchart TD\n  a["idle()"]']]) })).toEqual(
      [],
    );
  });

  it('can leave scripts unrun, and then refuses no name that they might define', async () => {
    const at = folderWith({
      'g.scene.json':
        '{ "scene": 1, "scripts": ["s.ts"], "sceneObjects": [{ "behaviors": ["Mine"], "flowChart": "a.mmd", "sparks": 1, "rotation": [] }], "weather": 1 }',
      'a.mmd': 'flowchart TD\n  a["somersault(3)"] --> b["wait(mine(2))"]',
      's.ts': "throw new Error('ran');",
    });
    expect(await found(at('g.scene.json'), { runScripts: false })).toEqual(['g.scene.json invalid-value []']);
    expect(await found(at('g.scene.json'))).toContain('s.ts script-failed new');
  });
});
