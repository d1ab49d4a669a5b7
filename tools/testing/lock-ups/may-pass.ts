import type { Syntax } from '../../../flows/expressions/syntax.ts';
import type { Test } from './places.ts';

/** The values that an expression may come to have: those listed, and if it counts, any above or below one of them. */
export interface Prospect {
  readonly values: readonly unknown[];
  readonly rises?: boolean;
  readonly falls?: boolean;
}

/** `undefined` stands for any value. */
export type Foresee = (syntax: Syntax) => Prospect | undefined;

/** For each comparison, the signs of left minus right for which it holds. */
const SIGNS: Readonly<Record<string, readonly number[]>> = {
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
  '==': [0],
  '===': [0],
  '!=': [-1, 1],
  '!==': [-1, 1],
};

function mayCompare(operator: string, left: Prospect, right: Prospect, wanted: boolean): boolean {
  const [rises, falls] = [left.rises || right.falls, left.falls || right.rises];
  const mayGive = (a: unknown, b: unknown): boolean => {
    if (typeof a !== 'number' || typeof b !== 'number' || Number.isNaN(a - b)) {
      if (rises || falls || /[<>]/.test(operator) || (typeof a === 'object' && typeof b === 'object' && a !== b))
        return true;
      return SIGNS[operator].includes(a === b ? 0 : 1) === wanted;
    }
    const now = Math.sign(a - b);
    const signs = [-1, 0, 1].filter((sign) => sign === now || (sign > now ? rises : falls));
    return signs.some((sign) => SIGNS[operator].includes(sign) === wanted);
  };
  return left.values.some((a) => right.values.some((b) => mayGive(a, b)));
}

function mayBe(syntax: Syntax, wanted: boolean, foresee: Foresee): boolean {
  if (syntax.type === 'UnaryExpression' && syntax.operator === '!') return mayBe(syntax.argument, !wanted, foresee);
  if (syntax.type === 'BinaryExpression' && (syntax.operator === '&&' || syntax.operator === '||')) {
    const sides = [syntax.left, syntax.right].map((side) => mayBe(side, wanted, foresee));
    return (syntax.operator === '&&') === wanted ? sides.every(Boolean) : sides.some(Boolean);
  }
  const whole = foresee(syntax);
  if (whole) return whole.rises || whole.falls || whole.values.some((value) => Boolean(value) === wanted);
  if (syntax.type !== 'BinaryExpression' || !Object.hasOwn(SIGNS, syntax.operator)) return true;
  const [left, right] = [foresee(syntax.left), foresee(syntax.right)];
  return !left || !right || mayCompare(syntax.operator, left, right, wanted);
}

/** False only if the test is sure to fail for ever. */
export function mayPass({ syntax, is, cases = [] }: Test, foresee: Foresee): boolean {
  if (typeof is === 'boolean') return mayBe(syntax, is, foresee);
  const prospect = foresee(syntax);
  if (!prospect || prospect.rises || prospect.falls) return true;
  return prospect.values.some((value) => {
    const isCase = (typeof value !== 'object' || value === null) && cases.includes(String(value));
    return (isCase ? String(value) : 'default') === is;
  });
}
