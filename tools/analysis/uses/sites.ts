import { inspectExpression, inspectPlace, isExpression } from '../../../flows/expressions/index.ts';
import type { Syntax } from '../../../flows/expressions/syntax.ts';
import type { Limits } from '../../../flows/limits.ts';
import { type FlowChart, type FlowStatement, statementsOf } from '../../../flows/model.ts';
import { builtInName, type OwnNames } from '../../../flows/nodes/built-in.ts';
import { isContainer, isPlainObject } from '../../../flows/plain-data.ts';
import type { KeyPath } from '../../../flows/problem.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { itemsOf, objectSlots } from '../../../runtime/scene/scene-data.ts';
import { allExitsOf, literal } from '../../testing/charts.ts';
import { type Heard, hasBranches } from './heard-events.ts';

/** The world, or an object as a scene declares it. */
export interface Owner {
  readonly name?: string;
  readonly state?: unknown;
}

/** Those that a value may be. Undefined stands for any object. */
export type Owners = readonly Owner[] | undefined;

/** Where an expression stands, and what its names mean there. */
export interface Site {
  /** The chart or the scene into which `path` leads. */
  readonly source: FlowChart | SceneData;
  readonly path: KeyPath;
  readonly self: Owners;
  readonly heard: Heard;
}

export interface Expression extends Site {
  readonly syntax: Syntax;
}

/** One statement of a box. Its path leads to it. */
export interface Statement extends Site {
  readonly statement: FlowStatement;
  /** The name of its kind if that is a built-in one, and else ''. */
  readonly builtIn: string;
}

/** An assignment. Its path leads to the place, which is a key. */
export interface Assignment extends Site {
  readonly place: Syntax;
  readonly value: Syntax;
}

/** All that some charts and scenes do. */
export class Sites {
  readonly expressions: Expression[] = [];
  readonly statements: Statement[] = [];
  readonly assignments: Assignment[] = [];
  readonly #limits: Limits;
  readonly #own: OwnNames;
  readonly #parsed = new Map<string, Syntax | undefined>();

  constructor(limits: Limits, own: OwnNames) {
    this.#limits = limits;
    this.#own = own;
  }

  /** For a chart whose shape has been checked. */
  addChart(chart: FlowChart, self: Owners, heardAt: (id: string) => Heard): void {
    for (const exit of allExitsOf(chart)) {
      const keepsEvent =
        exit.event === undefined && exit.path[0] === 'nodes' && !hasBranches(chart.nodes[exit.holder], this.#own);
      const heard = keepsEvent ? heardAt(exit.holder) : new Set([exit.event]);
      for (const key of ['if', 'ms'] as const)
        this.addValue(exit[key], { source: chart, self, path: [...exit.path, key], heard });
    }
    for (const [id, node] of Object.entries(chart.nodes)) {
      for (const [statement, below] of statementsOf(node)) {
        const site = { source: chart, self, path: ['nodes', id, ...below], heard: heardAt(id) };
        const builtIn = builtInName(statement, this.#own);
        this.statements.push({ ...site, statement, builtIn });
        for (const [name, value] of Object.entries(statement.with ?? {})) {
          const isGuard = builtIn === 'waitFor' && name === 'if';
          const heard = isGuard ? new Set([literal(statement, 'event')]) : site.heard;
          const at = { ...site, heard, path: [...site.path, 'with', name] };
          this.addValue(value, at);
          const place = builtIn === 'set' && inspectPlace(name, this.#limits).syntax;
          if (place) this.assignments.push({ ...at, place, value: this.syntaxOf(value) });
        }
      }
    }
  }

  /** Notes each expression in some data. */
  addValue(value: unknown, site: Site): void {
    if (isExpression(value)) this.expressions.push({ ...site, syntax: this.syntaxOf(value) });
    if (!isContainer(value) || site.path.length > this.#limits.nesting) return;
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      this.addValue(item, { ...site, path: [...site.path, key] });
    }
  }

  /** An argument as one expression. Of what cannot be read, and of the values in data, nothing is known. */
  syntaxOf(value: unknown): Syntax {
    if (isExpression(value)) {
      if (!this.#parsed.has(value)) this.#parsed.set(value, inspectExpression(value, this.#limits).syntax);
      return this.#parsed.get(value) ?? UNKNOWN;
    }
    if (!isContainer(value)) return { type: 'Literal', value: value as string };
    if (Array.isArray(value)) return UNKNOWN;
    const keys = Object.keys(value).map((key): Syntax => ({ type: 'Literal', value: key }));
    return { type: 'Object', keys, values: keys.map(() => UNKNOWN) };
  }
}

const UNKNOWN: Syntax = { type: 'Identifier', name: '' };

/** The expressions that the sprites of a scene are bound to. */
export function bindingsIn(scene: SceneData): { owner: Owner; source: string; path: KeyPath }[] {
  return objectSlots(scene).flatMap(({ object: owner, path: above }) =>
    itemsOf(owner.sprites as readonly unknown[]).flatMap((sprite, index) => {
      const bind = isPlainObject(sprite) && isPlainObject(sprite.bind) ? sprite.bind : {};
      return Object.entries(bind).flatMap(([key, source]) =>
        isExpression(source) ? { owner, source, path: [...above, 'sprites', index, 'bind', key] } : [],
      );
    }),
  );
}
