import { type FlowNode, outcomeEdges, statementsOf } from '../model.ts';
import { shorten } from '../plain-data.ts';
import type { CheckContext } from './context.ts';
import { hasBody } from './graph.ts';

/** A longer `each` branch is taken to need time, which keeps this check linear. The runner's limit still holds it. */
const LONGEST_BODY = 64;

/** Reports each cycle of nodes that take no time and that no outcome leaves. */
export function checkLoops(context: CheckContext): void {
  const trapped = new Map<string, string[]>();
  const sources = new Map<string, string[]>();
  for (const [id, node] of context.nodes) {
    const targets = instantTargets(context, id, node);
    if (targets === undefined) continue;
    trapped.set(id, targets);
    for (const target of targets) {
      if (!sources.get(target)?.push(id)) sources.set(target, [id]);
    }
  }
  // Whatever can lead to a way out is one itself.
  const free = new Set([...sources.keys()].filter((id) => !trapped.has(id)));
  for (const id of free) {
    trapped.delete(id);
    for (const source of sources.get(id) ?? []) free.add(source);
  }
  reportCycles(context, trapped);
}

function reportCycles(context: CheckContext, trapped: ReadonlyMap<string, string[]>): void {
  const seen = new Set<string>();
  for (let id of trapped.keys()) {
    const trail: string[] = [];
    for (; !seen.has(id); id = trapped.get(id)?.[0] ?? id) {
      seen.add(id);
      trail.push(id);
    }
    if (!trail.includes(id)) continue;
    const cycle = shorten([...trail.slice(trail.indexOf(id)), id].join(' -> '), 200);
    const message = `nothing in the loop ${cycle} takes time, and it has no way out: add a wait, or an exit`;
    context.error('instant-loop', { path: ['nodes', id], atKey: true }, message);
  }
}

/** Every node that may come next, if this one takes no time and cannot end its branch. */
function instantTargets(context: CheckContext, id: string, node: FlowNode): string[] | undefined {
  if (!(hasBody(context, node) ? hasInstantBody(context, id, node) : passesAtOnce(context, node))) return undefined;
  const wired = new Map(outcomeEdges(node));
  const outcomes = possibleOutcomes(context, node, [...wired.keys()]);
  if (outcomes.length === 0 || !outcomes.every((outcome) => wired.get(outcome)?.length)) return undefined;
  return [...outcomes, 'error'].flatMap((outcome) => wired.get(outcome) ?? []);
}

function passesAtOnce(context: CheckContext, node: FlowNode): boolean {
  // A `remove` may be aimed at the chart's own object, even by name.
  const mayEnd = statementsOf(node).some(([each]) => ['finish', 'remove', 'resume'].includes(context.builtIn(each)));
  return context.kinds.get(node.do)?.instant === true && !mayEnd;
}

function hasInstantBody(context: CheckContext, id: string, owner: FlowNode): boolean {
  const body = new Set(new Map(outcomeEdges(owner)).get('each'));
  for (const member of body) {
    if (member === id) continue;
    const node = context.nodes.get(member);
    if (node === undefined || !passesAtOnce(context, node) || body.size > LONGEST_BODY) return false;
    for (const [, targets] of outcomeEdges(node)) for (const target of targets) body.add(target);
  }
  return body.size > 0;
}

function possibleOutcomes(context: CheckContext, node: FlowNode, wired: string[]): readonly string[] {
  if (hasBody(context, node)) return ['done'];
  const chosen = wired.filter((outcome) => outcome !== 'error' && outcome !== 'interrupted');
  if (context.builtIn(node) === 'random') return chosen;
  if (context.builtIn(node) === 'switch') return [...chosen, 'default'];
  if (context.builtIn(node) === 'branch') {
    const test = node.with?.if;
    if (test === true || test === '=true') return ['yes'];
    return test === false || test === '=false' ? ['no'] : ['yes', 'no'];
  }
  const outcomes = context.kinds.get(node.do)?.outcomes ?? [];
  return outcomes === 'any' ? [] : ['done', ...outcomes];
}
