import { compileValue } from '../../flows/expressions/index.ts';
import type { Evaluate } from '../../flows/expressions/scope.ts';
import type { Limits } from '../../flows/limits.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import { hintAmong } from '../../flows/suggest.ts';

function textOf([root, ...keys]: readonly string[]): string {
  const stepTo = (key: string): string => (/^[\p{L}_][\p{L}\d_]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
  return root + keys.map(stepTo).join('');
}

/** ` (world.lives is -1)`: what a rule read. A key that is not there gets a hint from those beside it. */
export function valuesRead(paths: readonly string[][], scope: Parameters<Evaluate>[0], limits: Limits): string {
  const read = (path: readonly string[]): unknown => {
    try {
      return compileValue(`=${textOf(path)}`, limits)(scope);
    } catch {
      return undefined;
    }
  };
  const describe = (path: readonly string[]): string => {
    const value = read(path);
    if (value !== undefined || path.length === 1) return `${textOf(path)} is ${describeValue(value)}`;
    const above = path.slice(0, -1);
    const holder = read(above);
    if (holder === undefined && above.length > 1) return describe(above);
    const hint = isPlainObject(holder) ? hintAmong(String(path.at(-1)), Object.keys(holder)) : '';
    return `${textOf(path)} is undefined${hint}`;
  };
  return paths.length === 0 ? '' : ` (${[...new Set(paths.map(describe))].join('; ')})`;
}
