import { join } from 'node:path';
import ts from 'typescript';
import { moduleOf, ROOT, type Sample } from './manual.ts';

/** Each page has an imaginary folder inside the repository, so that its samples find packages and each other. */
function pathOf({ page, file, line, language }: Sample): string {
  return join(ROOT, `${page}.samples`, file ?? `${line}.${language}`).replaceAll('\\', '/');
}

/** Gives a function that type-checks samples as one program. Its programs share the files that they have parsed. */
export function sampleChecker(all: readonly Sample[]): (samples: readonly Sample[]) => string[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, checkJs: true }, ROOT);
  options.pathsBasePath = ROOT;
  const byPath = new Map(all.map((sample) => [pathOf(sample), sample]));
  const parsed = new Map<string, ts.SourceFile | undefined>();
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.directoryExists = (path) => path.includes('.md.samples') || ts.sys.directoryExists(path);
  host.fileExists = (path) => byPath.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => (byPath.has(path) ? moduleOf(byPath.get(path)) : ts.sys.readFile(path));
  host.getSourceFile = (path, ...rest) => {
    if (!parsed.has(path)) parsed.set(path, getSourceFile(path, ...rest));
    return parsed.get(path);
  };

  function faultsOf(program: ts.Program, sample: Sample): string[] {
    const file = program.getSourceFile(pathOf(sample));
    const firstLine = sample.line - sample.given.split('\n').length;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((fault) => {
      const line = firstLine + file.getLineAndCharacterOfPosition(fault.start ?? 0).line;
      return `${sample.page}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
    });
  }

  return (samples) => {
    const program = ts.createProgram(samples.map(pathOf), options, host);
    return samples.flatMap((sample) => faultsOf(program, sample));
  };
}
