import { constantOf, isExpression } from '../expressions/index.ts';
import { type FlowNode, type Json, outcomeEdges } from '../model.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import { type ArgumentSpec, argumentList, isRequired, type NodeSignature } from '../nodes/signature.ts';
import { forbiddenKeyMessage, isForbiddenKey, isPlainObject, shorten } from '../plain-data.ts';
import type { KeyPath } from '../problem.ts';
import { hintAmong } from '../suggest.ts';
import { checkCondition, checkExpressions, checkPlace, checkVariable } from './check-values.ts';
import type { CheckContext } from './context.ts';

const LOOKS_COMPUTED = /^\s*=|\b(vars|event|self|world|objects)[.[]/;

/** Checks a statement's `with` against its kind. `at` is its path. */
export function checkArguments(context: CheckContext, at: KeyPath, node: FlowNode, kind: NodeSignature): void {
  const given = node.with ?? {};
  const specs = new Map(argumentList(kind));
  const names = [...specs.keys()];
  const misspelt = new Set<string>();
  const isGiven = (name: string): boolean => Object.hasOwn(given, name) && given[name] !== undefined;
  for (const [name, value] of Object.entries(given)) {
    const path = [...at, 'with', name];
    const spec = specs.get(name);
    if (isForbiddenKey(name)) continue;
    if (context.builtIn(node) === 'set') {
      checkPlace(context, name, path);
      checkExpressions(context, value, path, true);
    } else if (spec === undefined) {
      const hint = hintAmong(name, names) || ': it takes none';
      misspelt.add(hint);
      context.error('unknown-argument', { path, atKey: true }, `${kind.name} has no argument ${shorten(name)}${hint}`);
      checkExpressions(context, value, path);
    } else if (value !== undefined) checkArgument(context, kind, spec, value, path);
  }
  for (const [name, spec] of specs) {
    const rival = [...specs].find(([other, { insteadOf }]) => insteadOf?.includes(name) && isGiven(other))?.[0];
    if (rival && isGiven(name)) {
      const message = `${kind.name} takes ${rival} or ${name}, and not both`;
      context.error('invalid-argument', { path: [...at, 'with', name], atKey: true }, message);
    }
    if (rival || isGiven(name) || !isRequired(spec) || misspelt.has(`: did you mean ${name}?`)) continue;
    const usage = `${kind.name}(${names.filter((each) => !specs.get(each)?.insteadOf).join(', ')})`;
    context.error('missing-argument', { path: [...at, 'do'] }, `missing argument ${name} of ${usage}`);
  }
  if (context.builtIn(node) === 'random') checkWeights(context, at, node);
  if (context.builtIn(node) === 'emit') checkAddress(context, at, given);
}

/** `emit('alarm', { to: '*' })` looks like a named argument, but stands in the place of the data. */
function checkAddress(context: CheckContext, at: KeyPath, { data, to }: NonNullable<FlowNode['with']>): void {
  if (to !== undefined || !isPlainObject(data) || data.to !== '*') return;
  const fix = "to send it to all, write emit(event, undefined, '*')";
  context.warn(
    'suspicious-argument',
    { path: [...at, 'with', 'data'] },
    `this object is the event's data, not its address: ${fix}`,
  );
}

function checkArgument(
  context: CheckContext,
  kind: NodeSignature,
  spec: ArgumentSpec,
  value: Json,
  path: KeyPath,
): void {
  const subject = `${path.at(-1)} of ${kind.name}`;
  if (spec.type === 'condition' && typeof value === 'string') {
    checkCondition(context, value, path);
    return;
  }
  if (spec.names === 'variable' && typeof value === 'string') {
    if (isForbiddenKey(value)) context.error('invalid-argument', { path }, forbiddenKeyMessage(value));
    else if (kind.name === 'forEach' && !context.own.has(kind.name) && /^(=|vars\.|$)/.test(value)) {
      context.error('invalid-argument', { path }, `${subject} must be a bare name, such as "item"`);
      return;
    } else if (!isExpression(value)) checkVariable(context, value, { path });
  }
  checkExpressions(context, value, path);
  // The check of the shape has reported NaN and the infinities.
  if (isExpression(value) || (typeof value === 'number' && !Number.isFinite(value))) return;
  const fault = argumentFault(spec, typeof value === 'string' ? constantOf(value) : value);
  if (fault === undefined) return;
  const hint = typeof value === 'string' && LOOKS_COMPUTED.test(value) ? ': an expression starts with one =' : '';
  context.error('invalid-argument', { path }, `${subject} ${fault}${hint}`);
}

function checkWeights(context: CheckContext, at: KeyPath, node: FlowNode): void {
  const weights = node.with?.weights;
  if (!isPlainObject(weights)) return;
  const wired = new Set(outcomeEdges(node).map(([outcome]) => outcome));
  for (const [outcome, weight] of Object.entries(weights)) {
    const path = [...at, 'with', 'weights', outcome];
    const fault = isExpression(weight) ? undefined : argumentFault({ type: 'number', min: 0 }, weight);
    if (fault !== undefined) context.error('invalid-argument', { path }, `the weight of ${shorten(outcome)} ${fault}`);
    if (wired.has(outcome)) continue;
    const hint = context.suggest(outcome, wired) || ': wire it, or drop the weight';
    context.error('unknown-outcome', { path, atKey: true }, `${shorten(outcome)} has a weight but no edge${hint}`);
  }
}
