import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { Finding } from '../../testing/types.ts';
import type { Place } from '../faults.ts';
import type { Project } from '../project/load-project.ts';

function definitionIn(file: string, name: string): Place | undefined {
  const pattern = name.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
  const definition = new RegExp(`\\bname:\\s*['"\`]${pattern}['"\`]|\\b(?:class|function)\\s+${pattern}(?![\\w$])`);
  let lines: string[];
  try {
    lines = readFileSync(file, 'utf8').split('\n');
  } catch {
    return undefined;
  }
  const index = lines.findIndex((line) => definition.test(line));
  return index < 0
    ? undefined
    : { file: relative('.', file), line: index + 1, column: lines[index].search(definition) + 1 };
}

/** For what verifying found: where the likely cause is defined, or else the object. */
export function placeOfCause(
  { code, definition, object }: Pick<Finding, 'code' | 'definition' | 'object'>,
  project: Project,
): Place | undefined {
  if (code === undefined) return undefined;
  const [inScript] = definition ? project.scripts.files.flatMap((file) => definitionIn(file, definition) ?? []) : [];
  const path = project.places.pathOf(object);
  if (inScript || path === undefined) return inScript;
  const { file, line, column } = project.places.locate({ path });
  return { file, line, column };
}
