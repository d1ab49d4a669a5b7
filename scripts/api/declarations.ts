import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The declaration files of the package, as its users' compilers see them. */
export interface Declarations {
  readonly program: ts.Program;
  /** By the name that users import. */
  readonly entries: ReadonlyMap<string, ts.SourceFile>;
  isOwn(node: ts.Node): boolean;
}

/** The `types` of each entry point in package.json. */
function entryFiles(): [name: string, types: string][] {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]): [string, string][] =>
    types === undefined ? [] : [[name + path.slice(1), types]],
  );
}

/** Compiles them in memory, each beside its source, so that no build is needed. */
export function compileDeclarations(): Declarations {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.build.json'), ts.sys.readFile);
  const built = ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options;
  const options = { ...built, outDir: undefined, emitDeclarationOnly: true, noCheck: true };
  const files = entryFiles().map(([name, types]) => ({
    name,
    stem: join(ROOT, types.replace(/^\.\/dist|\.d\.ts$/g, '')),
  }));
  const sources = ts.createProgram(
    files.map(({ stem }) => `${stem}.ts`),
    options,
  );
  // Under the names of the sources, imports resolve as they did.
  const emitted = new Map<string, string>();
  sources.emit(undefined, (name, text) => emitted.set(name.replace(/\.d\.ts$/, '.ts'), text));

  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, version) => {
    const text = emitted.get(name);
    return text === undefined ? sources.getSourceFile(name) : ts.createSourceFile(name, text, version, true);
  };
  const program = ts.createProgram(sources.getRootFileNames(), options, host);
  return {
    program,
    entries: new Map(files.map(({ name, stem }) => [name, program.getSourceFile(`${stem}.ts`) as ts.SourceFile])),
    isOwn: (node) => emitted.has(node.getSourceFile().fileName),
  };
}
