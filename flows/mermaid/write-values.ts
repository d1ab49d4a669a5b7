import { ExpressionError } from '../expressions/expression-error.ts';
import { parseExpression } from '../expressions/parse.ts';
import type { Syntax } from '../expressions/syntax.ts';
import { constantOf, isExpression } from '../expressions/values.ts';
import type { Limits } from '../limits.ts';
import type { Json } from '../model.ts';

const ESCAPES: Readonly<Record<string, string>> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A character as a JavaScript string writes it by its code. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A single-quoted JavaScript string, on one line. */
export function quoted(text: string): string {
  return `'${text.replace(/['\\\p{Cc}\p{Cs}\u2028\u2029\ufeff]/gu, (found) => ESCAPES[found] ?? unicodeEscape(found))}'`;
}

/** Plain data, in which no string is an expression. */
export function dataSource(value: Json): string {
  return sourceOf(value, quoted);
}

/** An argument, which may hold expressions at any depth. */
export function argumentSource(value: Json, limits: Limits): string {
  return sourceOf(value, (text) =>
    isExpression(text) ? expressionSource(text.slice(1), limits) : quoted(constantOf(text) as string),
  );
}

export function objectSource(entries: readonly (readonly [key: string, source: string])[]): string {
  const written = entries.map(([key, source]) => `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key)}: ${source}`);
  return written.length === 0 ? '{}' : `{ ${written.join(', ')} }`;
}

/** Undefined for source that is not one expression. */
export function syntaxOf(source: string, { nesting }: Limits): Syntax | undefined {
  try {
    return parseExpression(source, 0, nesting);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

/** True if a reader would lose a character of it: spaces or parentheses round the whole. */
export function isWrapped(source: string, limits: Limits): boolean {
  return source !== source.trim() || (/^\(.*\)$/s.test(source) && syntaxOf(source.slice(1, -1), limits) !== undefined);
}

/** Parentheses keep an expression that would otherwise be read as data. */
function expressionSource(source: string, limits: Limits): string {
  return isWrapped(source, limits) || looksLikeData(syntaxOf(source, limits)) ? `(${source})` : source;
}

function looksLikeData(syntax: Syntax | undefined): boolean {
  if (syntax?.type === 'UnaryExpression') return syntax.operator === '-' && syntax.argument.type === 'Literal';
  if (syntax?.type === 'ArrayExpression') return syntax.elements.every(({ type }) => type !== 'Spread');
  return syntax?.type === 'Literal' || syntax?.type === 'Object';
}

function sourceOf(value: Json, ofString: (text: string) => string): string {
  if (typeof value === 'string') return ofString(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value)) return `[${value.map((item) => sourceOf(item, ofString)).join(', ')}]`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return objectSource(entries.map(([key, item]) => [key, sourceOf(item, ofString)]));
}
