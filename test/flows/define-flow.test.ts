import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { defineFlow } from '../../flows/index.ts';

const fixture = fileURLToPath(new URL('../fixtures/types/define-flow.ts', import.meta.url));

function compilerMessages(edit = (text) => text) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) =>
    file.endsWith('types/define-flow.ts') ? edit(ts.sys.readFile(file)) : ts.sys.readFile(file);
  const program = ts.createProgram([fixture], options, host);
  return ts.getPreEmitDiagnostics(program, program.getSourceFile(fixture)).map(({ file, start, messageText }) => {
    return `${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

test('a chart gets its version and is frozen throughout', () => {
  const chart = defineFlow({ nodes: { a: { do: 'wait', with: { ms: 1 } } } });
  expect(chart.flow).toBe(1);
  expect(Object.isFrozen(chart.nodes.a.with)).toBe(true);
});

test('sound charts compile, and each marked mistake does not', () => {
  expect(compilerMessages()).toEqual([]);
});

test('the compiler names the likely fix', () => {
  const messages = compilerMessages((text) => text.replaceAll('@ts-expect-error', '')).join('\n');
  for (const fix of ['"moveTo"', '"walk"', 'seconds', 'timeout'])
    expect(messages).toMatch(new RegExp(`Did you mean.*'${fix}'`));
  expect(messages).toContain("Property 'speed' is missing");
});
