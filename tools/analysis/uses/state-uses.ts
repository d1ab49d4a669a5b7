import { childrenOf, literalKey, offsetOf, type Step, type Syntax } from '../../../flows/expressions/syntax.ts';
import { sceneSignatures } from '../../../flows/nodes/scene-signatures.ts';
import { argumentList } from '../../../flows/nodes/signature.ts';
import type { DeclaredState, Keys, StateWarning } from './declared-state.ts';
import { type Finding, findingAt, partsOf } from './finding.ts';
import type { Assignment, Site, Sites } from './sites.ts';
import type { ValueFinder } from './values.ts';

const SPAWN_STATE = argumentList(sceneSignatures.spawn).findIndex(([name]) => name === 'state');

const keysOf = (steps: readonly Step[]): Keys => steps.map(({ key }) => literalKey(key));

function isSame(a: Syntax, b: Syntax): boolean {
  const text = (syntax: Syntax) => JSON.stringify(syntax, (key, value) => (key === 'start' ? undefined : value));
  return a.type === b.type && text(a) === text(b);
}

/** Whether it needs a value to be there already, as `+=` and `push` do. */
function isUpdate({ place, value }: Assignment): boolean {
  let first = value;
  while (first.type === 'BinaryExpression' && '+-*/%'.includes(first.operator)) first = first.left;
  const [item] = value.type === 'ArrayExpression' ? value.elements : [];
  return (first !== value && isSame(first, place)) || (item?.type === 'Spread' && isSame(item.list, place));
}

function noteWrites(sites: Sites, finder: ValueFinder, state: DeclaredState): void {
  for (const each of sites.assignments) {
    if (each.place.type !== 'Chain' || isUpdate(each)) continue;
    const known = finder.leadOf(each.place, each).state;
    if (known) state.write(known.owners, keysOf(known.steps));
    // Any other value on the way may be an object too.
    const rest = keysOf(known?.steps ?? each.place.steps);
    for (const [index, key] of rest.entries()) {
      if (index < rest.length - 1 && key === 'state') state.write(undefined, rest.slice(index + 1));
    }
  }
  const noteSpawn = (template: Syntax, given: Syntax | undefined, site: Site): void => {
    if (given === undefined || given.type === 'Literal') return;
    const owners = finder.ownersMeantBy(template, site);
    for (const key of given.type === 'Object' ? given.keys : [undefined]) state.write(owners, [literalKey(key)]);
  };
  for (const each of sites.statements) {
    const { template, state: given } = each.statement.with ?? {};
    if (each.builtIn === 'spawn') noteSpawn(sites.syntaxOf(template), sites.syntaxOf(given), each);
  }
  for (const each of sites.expressions) {
    for (const part of partsOf(each.syntax)) {
      if (part.type === 'Call' && part.name === 'spawn') noteSpawn(part.items[0], part.items[SPAWN_STATE], each);
    }
  }
}

/** The keys that expressions read, but for the reads by which an assignment works out its own next value. */
function keysRead({ assignments, expressions }: Sites): Set<string | undefined> {
  const places = new Map(assignments.map(({ path, place }) => [path, place]));
  const read = new Set<string | undefined>();
  for (const { syntax, path } of expressions) {
    const own = places.get(path);
    for (const part of partsOf(syntax)) {
      if (part.type === 'Chain' && !(own && isSame(part, own))) for (const key of keysOf(part.steps)) read.add(key);
    }
  }
  return read;
}

/** Where a key of some state is read and can never be there, or is assigned by a slip of the pen. */
export function stateFindings(sites: Sites, finder: ValueFinder, state: DeclaredState): Finding[] {
  noteWrites(sites, finder, state);
  const found: Finding[] = [];
  const add = (site: Site, steps: readonly Step[], warning: StateWarning | undefined, atKey?: true): void => {
    if (warning) found.push(findingAt(site, 'undeclared-state', warning[1], offsetOf(steps[warning[0]].key), atKey));
  };
  const visit = (syntax: Syntax, site: Site, isOptional: boolean, atKey?: true): void => {
    const known = syntax.type === 'Chain' ? finder.leadOf(syntax, site).state : undefined;
    if (known) {
      const allowsFor = isOptional || known.steps.some(({ optional }) => optional);
      add(site, known.steps, state.warningOfRead(known.owners, keysOf(known.steps), allowsFor), atKey);
    }
    const guarded = syntax.type === 'BinaryExpression' && syntax.operator === '??' && syntax.left;
    for (const child of childrenOf(syntax)) visit(child, site, child === guarded, atKey);
  };
  for (const each of sites.expressions) visit(each.syntax, each, false);

  const read = keysRead(sites);
  for (const each of sites.assignments) {
    if (each.place.type !== 'Chain' || isUpdate(each)) continue;
    for (const { key } of each.place.steps) visit(key, each, false, true);
    const known = finder.leadOf(each.place, each).state;
    const warning = known && state.warningOfWrite(known.owners, keysOf(known.steps), (key) => read.has(key));
    if (known) add(each, known.steps, warning, true);
  }
  return found;
}
