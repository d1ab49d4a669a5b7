import { isExpression } from '../expressions/index.ts';
import { type FlowChart, type FlowNode, outcomeEdges } from '../model.ts';
import { COMMON_OUTCOMES } from '../nodes/signature.ts';
import { isPlainObject, shorten } from '../plain-data.ts';
import { outcomePlace } from './check-outcomes.ts';
import { type CheckContext, declaredVariables, literalText, nodesOfKind } from './context.ts';

/** What a `run` node needs to know of the chart that it names. */
interface Contract {
  readonly name: string;
  readonly variables: ReadonlySet<string>;
  /** Missing if a `finish` computes its outcome. */
  readonly outcomes?: ReadonlySet<string>;
}

/** Checks each `run` node against the chart that it names. */
export function checkSubCharts(
  context: CheckContext,
  flows: readonly FlowChart[] | undefined,
  advice = 'add a chart of that name to "flows"',
): void {
  const charts = new Map<string, FlowChart>();
  for (const chart of [...(flows ?? []), context.chart]) {
    if (typeof chart?.name === 'string') charts.set(chart.name, chart);
  }
  const contracts = new Map<string, Contract>();
  for (const [id, node] of context.nodes) {
    const name = context.builtIn(node) === 'run' ? literalText(node.with?.flow) : undefined;
    if (name === undefined) continue;
    const chart = charts.get(name);
    if (chart !== undefined) {
      const contract = contracts.get(name) ?? contractOf(name, chart, context);
      contracts.set(name, contract);
      checkRun(context, id, node, contract);
    } else if (flows !== undefined) {
      const hint = context.suggest(name, charts.keys()) || `: ${advice}`;
      context.error(
        'unknown-sub-chart',
        { path: ['nodes', id, 'with', 'flow'] },
        `unknown sub-chart ${shorten(name)}${hint}`,
      );
    }
  }
}

function contractOf(name: string, chart: FlowChart, { own }: CheckContext): Contract {
  const given = nodesOfKind(chart, 'finish', own).map((node) => node.with?.outcome);
  const outcomes = new Set([...COMMON_OUTCOMES, ...given.flatMap((outcome) => literalText(outcome) ?? [])]);
  return { name, variables: declaredVariables(chart, own), outcomes: given.some(isExpression) ? undefined : outcomes };
}

function checkRun(context: CheckContext, id: string, node: FlowNode, { name, variables, outcomes }: Contract): void {
  const given = node.with?.vars;
  for (const variable of isPlainObject(given) ? Object.keys(given) : []) {
    if (variables.has(variable)) continue;
    const hint = context.suggest(variable, variables) || ': declare it in that chart\'s "vars"';
    const place = { path: ['nodes', id, 'with', 'vars', variable], atKey: true };
    context.error('undeclared-variable', place, `sub-chart ${name} has no variable ${shorten(variable)}${hint}`);
  }
  for (const [outcome] of outcomeEdges(node)) {
    if (outcomes === undefined || outcomes.has(outcome)) continue;
    const hint = /^(also|when|after)\s/.test(outcome)
      ? `: out of run, write such an edge as on ${shorten(outcome.replace(/^also on /, 'also '))}`
      : context.suggest(outcome, outcomes) || ': give it a finish node with that outcome';
    context.error(
      'unknown-outcome',
      outcomePlace(id, node, outcome),
      `sub-chart ${name} never finishes with ${shorten(outcome)}${hint}`,
    );
  }
}
