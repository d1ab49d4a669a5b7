import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { literalKey, offsetOf, rootOf, type Syntax } from '../../../flows/expressions/syntax.ts';
import { type FlowNode, outcomeEdges } from '../../../flows/model.ts';
import { argumentList, COMMON_OUTCOMES, type NodeSignature } from '../../../flows/nodes/signature.ts';
import { shorten } from '../../../flows/plain-data.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import { literal } from '../../testing/charts.ts';
import { type Finding, findingAt, partsOf } from './finding.ts';
import { type KeyField, keyWarning } from './key-names.ts';
import type { Site, Sites } from './sites.ts';
import type { ValueFinder } from './values.ts';

/** Where a field is read that its event or its object does not have. */
export function fieldFindings({ expressions, assignments }: Sites, finder: ValueFinder): Finding[] {
  const inside = (syntax: Syntax, site: Site, atKey?: true): Finding[] =>
    partsOf(syntax).flatMap((part) => {
      if (part.type !== 'Chain') return [];
      const { wrong } = finder.leadOf(part, site);
      const root = rootOf(part);
      // A wrong field of `self` or `objects.NAME` is an error, which has been told.
      if (!wrong || wrong.step === part.steps[['self', 'objects'].indexOf(root ?? '')]) return [];
      const key = literalKey(wrong.step.key) as string;
      const longer = key.length > 2 && wrong.fields.find((field) => field.toLowerCase().includes(key.toLowerCase()));
      const hint = longer ? `: did you mean ${longer}?` : hintAmong(key, wrong.fields);
      const holder = root === 'event' ? `the event ${[...site.heard].join(' or ')}` : 'this value';
      const message = `${wrong.isObject ? 'an object' : holder} has no field ${shorten(key)}${hint}`;
      return findingAt(site, 'suspicious-argument', message, offsetOf(wrong.step.key), atKey);
    });
  const inValues = expressions.flatMap((each) => inside(each.syntax, each));
  // `+=` has its place in its value too.
  const told = new Map(inValues.map(({ path, message }) => [path, message]));
  const inPlaces = assignments.flatMap((each) => inside(each.place, each, true));
  return [...inValues, ...inPlaces.filter(({ path, message }) => told.get(path) !== message)];
}

/** Where a text stands for a key of the keyboard that there is not. `functions` are the game's own. */
export function keyFindings(
  sites: Sites,
  finder: ValueFinder,
  kinds: ReadonlyMap<string, NodeSignature>,
  functions: readonly NodeSignature[],
): Finding[] {
  const found: Finding[] = [];
  const callees = new Map([...Object.values(sceneFunctions), ...functions].map((each) => [each.name, each]));
  const fieldOf = (syntax: Syntax, site: Site): KeyField | undefined => {
    const [first, ...others] = new Set(finder.valuesOf(syntax, site));
    return others.length === 0 && (first === 'keyName' || first === 'code') ? first : undefined;
  };
  const check = (text: unknown, field: KeyField | undefined, site: Site, offset?: number, atKey?: true): void => {
    const message = field && typeof text === 'string' && keyWarning(text, field);
    if (message) found.push(findingAt(site, 'unknown-key-name', message, offset, atKey));
  };
  const checkTexts = (syntax: Syntax | undefined, field: KeyField | undefined, site: Site): void => {
    if (syntax?.type === 'Literal') check(syntax.value, field, site, offsetOf(syntax));
    if (syntax?.type === 'Conditional') for (const each of [syntax.yes, syntax.no]) checkTexts(each, field, site);
    if (syntax?.type === 'ArrayExpression') for (const each of syntax.elements) checkTexts(each, field, site);
  };

  for (const site of sites.expressions) {
    for (const part of partsOf(site.syntax)) {
      if (part.type === 'BinaryExpression' && /^[=!]==?$/.test(part.operator)) {
        checkTexts(part.right, fieldOf(part.left, site), site);
        checkTexts(part.left, fieldOf(part.right, site), site);
      } else if (part.type === 'Call' && part.isMethod) {
        const [list, item] = part.items;
        if (list.type === 'ArrayExpression' && item) checkTexts(list, fieldOf(item, site), site);
      } else if (part.type === 'Call') {
        for (const [index, [, { names }]] of argumentList(callees.get(part.name) ?? part).entries()) {
          if (names === 'key') checkTexts(part.items[index], 'either', site);
        }
      }
    }
  }
  for (const site of sites.statements) {
    const { statement, builtIn, path } = site;
    for (const [name, { names }] of argumentList(kinds.get(statement.do) ?? { name: '' })) {
      if (names === 'key') check(literal(statement, name), 'either', { ...site, path: [...path, 'with', name] });
    }
    if (builtIn !== 'switch') continue;
    const field = fieldOf(sites.syntaxOf(statement.with?.value), site);
    for (const [outcome] of outcomeEdges(statement as FlowNode)) {
      if (NO_CASES.includes(outcome)) continue;
      check(outcome, field, { ...site, path: [...path, 'next', outcome] }, undefined, true);
    }
  }
  return found;
}

/** The outcomes of a `switch` that stand for no value. */
const NO_CASES: readonly string[] = [...COMMON_OUTCOMES, 'default'];
