import { compileCondition, ExpressionError } from '../../../flows/expressions/index.ts';
import type { Dialect } from '../../../flows/expressions/own-functions.ts';
import type { Evaluate, Scope } from '../../../flows/expressions/scope.ts';
import { watchingOwner } from '../../../flows/expressions/watch-owner.ts';
import { resolveLimits } from '../../../flows/limits.ts';
import { type ActorReport, type FunctionContext, SceneObject, type World } from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';

export type Condition = Evaluate<boolean>;

/** What an actor has just come to. */
export type Occasion =
  | { readonly kind: 'node'; readonly chart: string; readonly node: string }
  | { readonly kind: 'event'; readonly event: string; readonly data: unknown };

/** The leading `=` of a chart's expressions is optional here. Blank text is no condition. */
export function readCondition(text = '', dialect: Dialect = resolveLimits()): Condition | undefined {
  if (text.trim() === '') return undefined;
  const source = text.replace(/^(\s*)=(?!=)/, '$1 ');
  const prefix = '= ';
  try {
    return compileCondition(prefix + source, dialect);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const column = Math.max(1, error.offset - prefix.length + 1);
    throw new SyntaxError(`condition, column ${column}: ${error.reason}`, { cause: error });
  }
}

/**
 * Whether a condition holds. The scene is no object, so there a function's `owner` is each object with a chart in turn,
 * and the one for which it holds is returned.
 */
export function testCondition(
  condition: Condition,
  world: World<object>,
  actor: ActorReport | undefined,
  occasion: Occasion,
): boolean | SceneObject {
  const scope = scopeFor(world, actor, occasion);
  if (actor?.object) return condition(scope);
  const { result, readsOwner } = watchingOwner(scope, (watched) => {
    try {
      return condition(watched);
    } catch {
      return undefined;
    }
  });
  // An error that the blank owner did not cause is thrown again.
  if (!readsOwner) return result ?? condition(scope);
  const holdsFor = (owner: SceneObject) => owner[RECORD].flow && condition(Object.assign(scope, { owner }));
  return world.objects().find(holdsFor) ?? false;
}

/** A scope that can only read. Its `random` is not the world's, so a condition never changes the run. */
function scopeFor(
  world: World<object>,
  actor: ActorReport | undefined,
  occasion: Occasion,
): Scope & Record<keyof FunctionContext, unknown> {
  const branches = actor?.branches() ?? [];
  const inChart = branches.filter(({ chart }) => occasion.kind === 'node' && (chart.name ?? '') === occasion.chart);
  const branch = inChart.find(({ node }) => occasion.kind === 'node' && node === occasion.node) ?? inChart[0];
  // An event concerns the whole actor: a sub-chart's variables show too, under those of the outer chart.
  const vars = branch?.vars ?? Object.assign({}, ...branches.map((each) => each.vars).reverse());
  const owner = actor?.object ?? new SceneObject();
  return {
    vars: branches.length > 0 ? vars : { ...actor?.chart?.vars },
    event: occasion.kind === 'event' ? occasion.data : branch?.event,
    owner,
    world,
    selfView: owner[RECORD],
    worldView: Object.assign(Object.create(world[RECORD].runner.host.view), { random: Math.random }),
  };
}
