import { checkShape } from '../../flows/check/check-shape.ts';
import { inspectExpression, isExpression } from '../../flows/expressions/index.ts';
import { childrenOf, literalKey, offsetOf, rootOf, type Step, type Syntax } from '../../flows/expressions/syntax.ts';
import type { Limits } from '../../flows/limits.ts';
import { type FlowChart, outcomeEdges, startOf, statementsOf } from '../../flows/model.ts';
import { builtInName, type OwnNames } from '../../flows/nodes/built-in.ts';
import { isContainer, shorten } from '../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../flows/problem.ts';
import { hintAmong } from '../../flows/suggest.ts';
import { longForm } from '../../runtime/features/game-systems/data-spec.ts';
import type { Spec, SystemDefinition } from '../../runtime/features/game-systems/definition.ts';
import { allExitsOf, literal } from '../testing/charts.ts';
import { isBuiltInEvent } from './unsent-events.ts';

/** The names of the events whose payload `event` may be. Undefined stands for any. */
type Heard = Set<string | undefined>;

/** What `event` may be as each node is entered. */
function heardAtNodes(chart: FlowChart, own: OwnNames): Map<string, Heard> {
  const heard = new Map(Object.keys(chart.nodes).map((id): [string, Heard] => [id, new Set()]));
  const pending: [id: string, event: string | undefined][] = [[startOf(chart), undefined]];
  // After `when` and `after` it is what it was, which counts as any.
  for (const { to, event } of allExitsOf(chart)) pending.push([to, event]);
  for (const [id, event] of pending) {
    const events = heard.get(id);
    if (events === undefined || events.has(event) || events.has(undefined)) continue;
    events.add(event);
    const node = chart.nodes[id];
    const [kind, edges] = [builtInName(node, own), outcomeEdges(node)];
    // A branch or a sub-chart hands back the last event that it took.
    const hasBranches = kind === 'run' || edges.some(([outcome]) => outcome === 'each');
    for (const [outcome, targets] of edges) {
      const kept = hasBranches || outcome === 'error' ? undefined : event;
      const next = kind === 'waitFor' && outcome === 'done' ? literal(node, 'event') : kept;
      for (const to of targets) pending.push([to, next]);
    }
  }
  return heard;
}

/** The steps of each `event.a.b` in an expression. */
function eventChains(syntax: Syntax): Step[][] {
  const inner = childrenOf(syntax).flatMap(eventChains);
  return syntax.type === 'Chain' && rootOf(syntax) === 'event' ? [syntax.steps, ...inner] : inner;
}

/** The first step that leads to no field of a payload, with the fields that are there. */
function wrongStep(short: Spec | null, [step, ...rest]: Step[]): { step: Step; fields: string[] } | undefined {
  const key = literalKey(step?.key);
  if (key === undefined) return undefined;
  if (short === null) return { step, fields: [] };
  const { type, fields, items } = longForm(short);
  if (type === 'list' && items && /^\d+$/.test(key)) return wrongStep(items, rest);
  if (type !== 'object' || fields === undefined) return undefined;
  return Object.hasOwn(fields, key) ? wrongStep(fields[key], rest) : { step, fields: Object.keys(fields) };
}

/** Where a chart reads a field of `event` that no payload which it can be is declared to have. */
export function unknownEventFields(
  written: FlowChart,
  systems: readonly SystemDefinition[],
  own: OwnNames,
  limits: Limits,
): DataFault[] {
  const declared = systems
    .flatMap(({ events = {} }) => Object.entries(events))
    .filter(([name]) => !isBuiltInEvent(name));
  const chart = declared.length === 0 ? undefined : checkShape(written, limits).usable;
  if (chart === undefined) return [];

  const faultsIn = (value: unknown, path: KeyPath, heard: Heard): DataFault[] => {
    if (isContainer(value)) {
      const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
      return entries.flatMap(([key, item]) => faultsIn(item, [...path, key], heard));
    }
    const payloads = declared.filter(([name]) => heard.has(name));
    if (!isExpression(value) || heard.size === 0 || new Map(payloads).size < heard.size) return [];
    const { syntax } = inspectExpression(value, limits);
    return (syntax ? eventChains(syntax) : []).flatMap((steps) => {
      const wrong = payloads.flatMap(([, spec]) => wrongStep(spec, steps) ?? []);
      if (wrong.length < payloads.length) return [];
      const key = literalKey(wrong[0].step.key) as string;
      const hint = hintAmong(key, [...new Set(wrong.flatMap(({ fields }) => fields))]);
      const message = `the event ${[...heard].join(' or ')} has no field ${shorten(key)}${hint}`;
      return { path, offset: offsetOf(wrong[0].step.key), code: 'suspicious-argument', message };
    });
  };

  const inEdges = allExitsOf(chart).flatMap((exit) => faultsIn(exit.if, [...exit.path, 'if'], new Set([exit.event])));
  const inNodes = [...heardAtNodes(chart, own)].flatMap(([id, heard]) => {
    const node = chart.nodes[id];
    const given = statementsOf(node).flatMap(([each, below]) =>
      Object.entries(each.with ?? {}).map((entry) => [...entry, below] as const),
    );
    return given.flatMap(([name, value, below]) => {
      const isGuard = name === 'if' && builtInName(node, own) === 'waitFor';
      return faultsIn(
        value,
        ['nodes', id, ...below, 'with', name],
        isGuard ? new Set([literal(node, 'event')]) : heard,
      );
    });
  });
  return [...inEdges, ...inNodes];
}
