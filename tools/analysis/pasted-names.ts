import { kindsWith } from '../../flows/check/context.ts';
import { mentionsIn } from '../../flows/check/mentions.ts';
import { type Limits, resolveLimits } from '../../flows/limits.ts';
import type { FlowChart } from '../../flows/model.ts';
import { builtInName, namesOf } from '../../flows/nodes/built-in.ts';
import type { NodeSignature } from '../../flows/nodes/signature.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import type { DataFault, DataPlace } from '../../flows/problem.ts';
import { pastedIn, plainTwinOf, withoutInvisibles } from '../../flows/text/pasted.ts';

const keysOf = (value: unknown): string[] => (isPlainObject(value) ? Object.keys(value) : []);

/** A name in quotes or in JSON may hold any character, so a look-alike or an invisible one there is only a warning. */
export function pastedNames(chart: FlowChart, nodes: readonly NodeSignature[], limits: Partial<Limits>): DataFault[] {
  const names: (DataPlace & { name: unknown })[] = [
    { name: chart.name, path: ['name'] },
    ...keysOf(chart.vars).map((name) => ({ name, path: ['vars', name], atKey: true })),
    ...mentionsIn(chart, kindsWith(nodes), resolveLimits(limits)).filter(({ isComputed }) => !isComputed),
  ];
  const own = namesOf(nodes);
  for (const id of keysOf(chart.nodes)) {
    const node = chart.nodes[id];
    const kind = builtInName(node, own);
    if (kind === 'finish') names.push({ name: node.with?.outcome, path: ['nodes', id, 'with', 'outcome'] });
    // Those of `random` are matched with nothing, and so may be any caption.
    if (kind === 'random') continue;
    for (const name of keysOf(node?.next)) names.push({ name, path: ['nodes', id, 'next', name], atKey: true });
  }
  return names.flatMap(({ name, path, atKey }) => {
    const sign = typeof name === 'string' && name[0] !== '=' ? pastedIn(name)?.sign : undefined;
    if (sign === undefined) return [];
    const twin = plainTwinOf(sign);
    if (twin === undefined && withoutInvisibles(sign) === sign) return [];
    const advice = twin ? `it has ${sign}, which is not ${twin}` : pastedIn(sign)?.message;
    return {
      path,
      atKey,
      code: 'look-alike-name',
      message: `the name ${describeValue(name)} is not what it looks like: ${advice}`,
    };
  });
}
