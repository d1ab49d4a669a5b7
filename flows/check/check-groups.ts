import { shorten } from '../plain-data.ts';
import type { CheckContext } from './context.ts';

/** Checks that the groups form a tree, and returns the group of each member. */
export function checkGroups(context: CheckContext): Map<string, string> {
  const parents = new Map<string, string>();
  for (const [id, group] of context.groups) {
    if (context.nodes.has(id)) {
      context.error(
        'duplicate-name',
        { path: ['groups', id], atKey: true },
        `${id} is the id of a node too: rename one of them`,
      );
    }
    group.nodes.forEach((member, index) => {
      const place = { path: ['groups', id, 'nodes', index] };
      const other = parents.get(member);
      if (!context.nodes.has(member) && !context.groups.has(member)) {
        const hint = context.suggest(member, context.nodes.keys()) || context.suggest(member, context.groups.keys());
        context.error('unknown-node', place, `unknown node or group ${shorten(member)}${hint}`);
      } else if (other === id) context.error('invalid-group', place, `${member} is listed twice`);
      else if (other !== undefined) {
        context.error(
          'invalid-group',
          place,
          `${member} is in the group ${other} already: put one group inside the other`,
        );
      } else parents.set(member, id);
    });
  }
  checkNesting(context, parents);
  return parents;
}

function checkNesting(context: CheckContext, parents: ReadonlyMap<string, string>): void {
  const { nesting } = context.limits;
  const depths = new Map<string, number>();
  for (const first of context.groups.keys()) {
    const trail = new Set<string>();
    let id: string | undefined = first;
    // An id that is a node's too has been reported, and as a member it means the node.
    for (
      ;
      id !== undefined && !depths.has(id) && !trail.has(id);
      id = context.nodes.has(id) ? undefined : parents.get(id)
    ) {
      trail.add(id);
    }
    const climbed = [...trail];
    let depth = id === undefined ? 0 : (depths.get(id) ?? Number.NaN);
    if (id !== undefined && trail.has(id)) {
      const circle = shorten([...climbed.slice(climbed.indexOf(id)), id].join(' in '), 200);
      context.error('invalid-group', { path: ['groups', id], atKey: true }, `the group contains itself: ${circle}`);
    }
    for (const group of climbed.reverse()) {
      depths.set(group, ++depth);
      if (depth > nesting && depth - 1 <= nesting) {
        context.error(
          'over-limit',
          { path: ['groups', group], atKey: true },
          `groups nest more than ${nesting} deep (limits.nesting)`,
        );
      }
    }
  }
}
