import { VIEW_FIELDS } from '../../../flows/expressions/read.ts';
import { literalKey, rootOf, type Step, type Syntax, type SyntaxOf } from '../../../flows/expressions/syntax.ts';
import type { FlowChart } from '../../../flows/model.ts';
import type { OwnNames } from '../../../flows/nodes/built-in.ts';
import { literal } from '../../testing/charts.ts';
import type { Shape } from '../payloads.ts';
import type { Owner, Owners, Site, Sites } from './sites.ts';

/** One of some objects that the scene declares. */
class OneOf {
  readonly owners: readonly Owner[];

  constructor(owners: readonly Owner[]) {
    this.owners = owners;
  }
}

/** All that an expression may give, apart from null. It is empty where no way leads. */
export type Values = readonly (Shape | OneOf)[];

/** Where a chain such as `a.b.c` leads. */
export interface Lead {
  readonly values: Values;
  /** Set if it goes into someone's state, with the steps that it takes there. */
  readonly state?: { readonly owners: Owners; readonly steps: readonly Step[] };
  /** Set if a step names no field, with those that there are. */
  readonly wrong?: { readonly step: Step; readonly fields: readonly string[]; readonly isObject: boolean };
}

/** What the names in expressions stand for, in one game. */
export interface Names {
  readonly world: readonly Owner[];
  readonly ownFunctions: OwnNames;
  objectsNamed(name: string | undefined): Owners;
  /** `field` is the one that is about to be read. */
  payloadOf(event: string | undefined, field: string | undefined): Shape;
}

const ANY: Values = ['any'];
const OBJECT_FIELDS: Shape = {
  ...Object.fromEntries(VIEW_FIELDS.map((field) => [field, 'any'])),
  parent: 'object',
  velocity: { x: 'any', y: 'any' },
};
/** How many variables one value is followed through. */
const LONGEST_TRAIL = 16;

const isObject = (value: Values[number]): boolean => value === 'object' || value instanceof OneOf;
const objectOf = (owners: Owners): Values => [owners ? new OneOf(owners) : 'object'];
const itemsIn = (lists: Values): Values => lists.map((list) => (Array.isArray(list) ? list[0] : 'any'));

/** Tells what expressions may give, as far as that is known before the game runs. */
export class ValueFinder {
  readonly #names: Names;
  /** By chart and variable: what is put in it. */
  readonly #sources = new Map<object, Map<string, (() => Values)[]>>();
  readonly #found = new Map<unknown, Values>();
  /** The variables that a `run` fills. Undefined stands for any. */
  readonly #passed = new Set<string | undefined>();
  #trail = 0;

  constructor(names: Names, sites: Sites) {
    this.#names = names;
    for (const each of sites.assignments) {
      const { place, value } = each;
      if (place.type !== 'Chain' || rootOf(place) !== 'vars') continue;
      const [name, inner] = place.steps.map(({ key }) => literalKey(key));
      if (place.steps.length === 1) this.#note(each, name, () => this.valuesOf(value, each));
      else if (inner !== 'state') this.#note(each, name, () => ANY);
    }
    for (const each of sites.statements) {
      const { builtIn, statement } = each;
      const { list, vars } = statement.with ?? {};
      if (builtIn === 'forEach') {
        this.#note(each, literal(statement, 'as'), () => itemsIn(this.valuesOf(sites.syntaxOf(list), each)));
      } else if (builtIn === 'run' && vars !== undefined) {
        const given = sites.syntaxOf(vars);
        for (const key of given.type === 'Object' ? given.keys : [undefined]) this.#passed.add(literalKey(key));
      }
    }
  }

  #note({ source }: Site, name: string | undefined, find: () => Values): void {
    const byName = this.#sources.get(source) ?? new Map();
    this.#sources.set(source, byName);
    if (!byName.get(name)?.push(find)) byName.set(name, [find]);
  }

  #variable({ source }: Site, name: string | undefined): Values {
    if (name === undefined || this.#passed.has(name) || this.#passed.has(undefined)) return ANY;
    const sources = this.#sources.get(source)?.get(name);
    const first = (source as FlowChart).vars?.[name];
    if (sources === undefined || first || this.#trail > LONGEST_TRAIL) return ANY;
    if (!this.#found.has(sources)) {
      // One that depends on itself finds this.
      this.#found.set(sources, ANY);
      this.#trail += 1;
      this.#found.set(sources, [...new Set(sources.flatMap((find) => find()))]);
      this.#trail -= 1;
    }
    return this.#found.get(sources) as Values;
  }

  valuesOf(syntax: Syntax, site: Site): Values {
    switch (syntax.type) {
      case 'Literal':
        return syntax.value === null || syntax.value === undefined ? [] : ANY;
      case 'Identifier':
        return this.leadOf({ type: 'Chain', head: syntax, steps: [] }, site).values;
      case 'Chain':
        return this.leadOf(syntax, site).values;
      case 'Conditional':
        return [...this.valuesOf(syntax.yes, site), ...this.valuesOf(syntax.no, site)];
      case 'BinaryExpression':
        if (syntax.operator !== '??' && syntax.operator !== '||') return ANY;
        return [...this.valuesOf(syntax.left, site), ...this.valuesOf(syntax.right, site)];
      case 'Call':
        return this.#resultOf(syntax, site);
      default:
        return ANY;
    }
  }

  #resultOf({ name, items: [first] }: SyntaxOf<'Call'>, site: Site): Values {
    if (first === undefined || this.#names.ownFunctions.has(name)) return ANY;
    if (name === 'nearest') return ['object'];
    if (name === 'tagged') return [['object']];
    if (name === 'pick') return itemsIn(this.valuesOf(first, site));
    return ['spawn', 'ref', 'child'].includes(name) ? objectOf(this.ownersMeantBy(first, site)) : ANY;
  }

  /** For an argument that takes an object or its name. */
  ownersMeantBy(syntax: Syntax, site: Site): Owners {
    const name = literalKey(syntax);
    return name === undefined ? ownersAmong(this.valuesOf(syntax, site)) : this.#names.objectsNamed(name);
  }

  leadOf({ head, steps }: SyntaxOf<'Chain'>, site: Site): Lead {
    const first = literalKey(steps[0]?.key);
    if (head.type !== 'Identifier') return follow(this.valuesOf(head, site), steps);
    switch (head.name) {
      case 'world':
        return { values: ANY, state: { owners: this.#names.world, steps } };
      case 'self':
        return follow(objectOf(site.self), steps);
      case 'objects':
        return follow(objectOf(this.#names.objectsNamed(first)), steps.slice(1));
      case 'vars':
        return follow(this.#variable(site, first), steps.slice(1));
      case 'event':
        return follow(
          Array.from(site.heard, (event) => this.#names.payloadOf(event, first)),
          steps,
        );
      default:
        return { values: ANY };
    }
  }
}

function ownersAmong(values: Values): Owners {
  if (values.length === 0 || !values.every((value) => value instanceof OneOf)) return undefined;
  return values.length === 1 ? values[0].owners : values.flatMap(({ owners }) => owners);
}

function follow(start: Values, steps: readonly Step[]): Lead {
  let values = start;
  for (const [index, step] of steps.entries()) {
    const key = literalKey(step.key);
    if (values.length === 0) break;
    const areObjects = values.every(isObject);
    if (areObjects && key === 'state') {
      return { values: ANY, state: { owners: ownersAmong(values), steps: steps.slice(index + 1) } };
    }
    const shapes = values.map((value) => (isObject(value) ? OBJECT_FIELDS : (value as Shape)));
    values = shapes.flatMap((shape): Values => {
      if (Array.isArray(shape)) return key === undefined || /^\d+$/.test(key) ? [shape[0]] : ANY;
      if (typeof shape === 'string' || key === undefined) return ANY;
      return Object.hasOwn(shape, key) ? [Reflect.get(shape, key)] : [];
    });
    if (values.length > 0) continue;
    const fields = [...new Set(shapes.flatMap((shape) => Object.keys(shape)))];
    return { values: ANY, wrong: { step, fields, isObject: areObjects } };
  }
  return { values };
}
