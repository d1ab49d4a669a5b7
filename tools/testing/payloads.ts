import { compileSyntax } from '../../flows/expressions/compile.ts';
import { isPlainObject } from '../../flows/plain-data.ts';
import type { Point } from '../../runtime/kernel/math/geometry.ts';
import { Random } from '../../runtime/kernel/math/random.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import { runningCharts } from './charts.ts';
import { around, type FieldClues, type Fields } from './clues.ts';

/** None is 0 or less, which would be refused as a speed or a time. */
const AMOUNTS = [1, 2, 3, 10, 50, 100, 1000];

export class Dice extends Random {
  chance(share: number): boolean {
    return this.next() < share;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

/** A value for a field: one that a chart compares it with, or one next to that. */
export function valueFor({ values, rivals }: FieldClues, engine: Engine, dice: Dice): unknown {
  const choices = [...values];
  const threads = rivals.length > 0 ? runningCharts(engine).flatMap(({ run }) => run.threads()) : [];
  for (const rival of rivals) {
    for (const thread of threads) {
      try {
        const value = compileSyntax(rival, '')(thread);
        if (value !== undefined && typeof value !== 'object') choices.push(...around(value));
      } catch {
        // It belongs to another chart.
      }
    }
  }
  const isAmount = choices.every((value) => typeof value === 'number') && dice.chance(0.2);
  return dice.pick(choices.length === 0 || isAmount ? AMOUNTS : choices);
}

/** A payload with every field that charts read, made from a real one if there is any. `x` and `y` are those of `spot`. */
export function invent(fields: Fields, real: unknown, spot: Point, engine: Engine, dice: Dice): unknown {
  const whole = fields.get('[]');
  if (fields.size === (whole ? 1 : 0)) {
    return whole && (real === undefined || whole.values.length > 0) ? valueFor(whole, engine, dice) : real;
  }
  const payload: Record<string, unknown> = isPlainObject(real) ? structuredClone(real) : {};
  // Shorter paths first, so that `event.a.b` wins over `event.a`.
  const paths = [...fields].map(([key, clues]) => ({ path: JSON.parse(key) as string[], clues }));
  for (const { path, clues } of paths.sort((a, b) => a.path.length - b.path.length)) {
    const last = path.pop();
    if (last === undefined) continue;
    let holder = payload;
    for (const key of path) {
      if (typeof holder[key] !== 'object' || holder[key] === null) holder[key] = {};
      holder = holder[key] as typeof payload;
    }
    const known = holder[last];
    if (clues.values.length + clues.rivals.length > 0) holder[last] = valueFor(clues, engine, dice);
    else if (last === 'x' || last === 'y') holder[last] = spot[last];
    else if (typeof known === 'number') holder[last] = known * dice.pick([1, 10, 30]);
    else holder[last] ??= dice.pick(AMOUNTS);
  }
  return payload;
}
