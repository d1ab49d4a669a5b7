import { type Inspection, inspectExpression, inspectPlace, isExpression } from '../expressions/index.ts';
import { describeValue, isContainer, shorten } from '../plain-data.ts';
import type { DataPlace, KeyPath } from '../problem.ts';
import type { CheckContext } from './context.ts';

/** Checks every expression in a value, at any depth. */
export function checkExpressions(context: CheckContext, value: unknown, path: KeyPath, mayAct = false): void {
  if (isExpression(value)) {
    report(context, inspectExpression(value, mayAct ? { ...context.limits, mayAct } : context.limits), value, { path });
  } else if (isContainer(value)) {
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (typeof item === 'object' || isExpression(item)) checkExpressions(context, item, [...path, key], mayAct);
    }
  }
}

/** Checks a string that stands where a condition should. */
export function checkCondition(context: CheckContext, text: string, path: KeyPath): void {
  if (isExpression(text)) {
    checkExpressions(context, text, path);
    const quoted = /^=\s*(['"])([^'"]+)\1\s*$/.exec(text);
    if (quoted)
      context.warn(
        'suspicious-argument',
        { path },
        'a condition in quotes is only text, and always true: take the quotes off',
      );
  } else {
    const fix = describeValue(`=${text.replace(/^[\s=]+/, '')}`);
    context.error(
      'invalid-expression',
      { path },
      `a condition must start with one =, or it is only text: write ${fix}`,
    );
  }
}

/** Checks a key of a `set` node. */
export function checkPlace(context: CheckContext, place: string, path: KeyPath): void {
  report(context, inspectPlace(place, context.limits), place, { path, atKey: true });
}

/** Reports a variable that the chart does not declare. */
export function checkVariable(context: CheckContext, name: string, place: DataPlace): void {
  if (context.variables.has(name)) return;
  const hint = context.suggest(name, context.variables) || `: give it a first value in the chart's "vars"`;
  context.error('undeclared-variable', place, `undeclared variable vars.${shorten(name)}${hint}`);
}

function report(context: CheckContext, { faults, variables }: Inspection, source: string, place: DataPlace): void {
  for (const { reason, offset, unknownName: name, code = 'invalid-expression' } of faults) {
    // Beside a variable called timer, `timer` does not mean `time`.
    const isVariable = name !== undefined && context.variables.has(name);
    const cause = isVariable ? `unknown name ${shorten(name)}: write vars.${shorten(name)}` : reason;
    context.error(code, { ...place, offset }, `in "${shorten(source)}", ${cause}`);
  }
  const seen = new Set<string>();
  for (const { name, offset } of variables) {
    if (!seen.has(name)) checkVariable(context, name, { ...place, offset });
    seen.add(name);
  }
}
