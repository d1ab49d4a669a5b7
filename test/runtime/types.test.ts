import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const file = (name) => fileURLToPath(new URL(name, import.meta.url));

test('a typed game compiles, and each marked mistake does not', () => {
  const fixture = file('../fixtures/types/game.ts');
  const program = ts.createProgram([fixture], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
    paths: { flowstage: [file('../../runtime/index.ts')] },
  });
  const messages = ts
    .getPreEmitDiagnostics(program, program.getSourceFile(fixture))
    .map(({ file, start, messageText }) => {
      return `${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  expect(messages).toEqual([]);
});
