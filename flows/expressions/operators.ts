import { describeValue } from '../plain-data.ts';
import type { Fail } from './expression-error.ts';
import { joined, toText } from './read.ts';
import type { Evaluate } from './scope.ts';

// Each operator has a closure of its own, so that the engine optimises each apart from the others.

/** Primitives follow JavaScript's rules, whatever the cast says. An object is refused: converting it would run its code. */
function operand(value: unknown, fail: Fail): number {
  if (typeof value === 'object' && value !== null) fail(`cannot be used on ${describeValue(value)}`);
  return value as number;
}

export function compileUnary(operator: string, item: Evaluate, fail: Fail): Evaluate {
  switch (operator) {
    case '!':
      return (scope) => !item(scope);
    case '-':
      return (scope) => -operand(item(scope), fail);
    case '+':
      return (scope) => +operand(item(scope), fail);
    case '~':
      return (scope) => ~operand(item(scope), fail);
    default:
      return fail('is not supported');
  }
}

/** The common shapes with a number on the right, as in `vars.n < 5`; `undefined` for other operators. */
export function compileWithNumber(operator: string, left: Evaluate, right: number, fail: Fail): Evaluate | undefined {
  switch (operator) {
    case '<':
      return (scope) => operand(left(scope), fail) < right;
    case '<=':
      return (scope) => operand(left(scope), fail) <= right;
    case '>':
      return (scope) => operand(left(scope), fail) > right;
    case '>=':
      return (scope) => operand(left(scope), fail) >= right;
    case '==':
    case '===':
      return (scope) => left(scope) === right;
    case '+':
      return (scope) => operand(left(scope), fail) + right;
    case '-':
      return (scope) => operand(left(scope), fail) - right;
    case '%':
      return (scope) => operand(left(scope), fail) % right;
    default:
      return undefined;
  }
}

export function compileBinary(operator: string, left: Evaluate, right: Evaluate, fail: Fail): Evaluate {
  switch (operator) {
    case '&&':
      return (scope) => left(scope) && right(scope);
    case '||':
      return (scope) => left(scope) || right(scope);
    case '??':
      return (scope) => left(scope) ?? right(scope);
    case '==':
    case '===':
      return (scope) => left(scope) === right(scope);
    case '!=':
    case '!==':
      return (scope) => left(scope) !== right(scope);
    case '+':
      return (scope) => {
        const a = left(scope);
        const b = right(scope);
        if (typeof a !== 'string' && typeof b !== 'string') return operand(a, fail) + operand(b, fail);
        return joined(toText(a, scope.worldView, fail), toText(b, scope.worldView, fail), fail);
      };
    case '-':
      return (scope) => operand(left(scope), fail) - operand(right(scope), fail);
    case '*':
      return (scope) => operand(left(scope), fail) * operand(right(scope), fail);
    case '/':
      return (scope) => operand(left(scope), fail) / operand(right(scope), fail);
    case '%':
      return (scope) => operand(left(scope), fail) % operand(right(scope), fail);
    case '<':
      return (scope) => operand(left(scope), fail) < operand(right(scope), fail);
    case '<=':
      return (scope) => operand(left(scope), fail) <= operand(right(scope), fail);
    case '>':
      return (scope) => operand(left(scope), fail) > operand(right(scope), fail);
    case '>=':
      return (scope) => operand(left(scope), fail) >= operand(right(scope), fail);
    case '&':
      return (scope) => operand(left(scope), fail) & operand(right(scope), fail);
    case '|':
      return (scope) => operand(left(scope), fail) | operand(right(scope), fail);
    case '^':
      return (scope) => operand(left(scope), fail) ^ operand(right(scope), fail);
    case '<<':
      return (scope) => operand(left(scope), fail) << operand(right(scope), fail);
    case '>>':
      return (scope) => operand(left(scope), fail) >> operand(right(scope), fail);
    case '>>>':
      return (scope) => operand(left(scope), fail) >>> operand(right(scope), fail);
    default:
      return fail('is not supported');
  }
}
