import { compileCondition, inspectExpression } from '../../flows/expressions/index.ts';
import type { Dialect } from '../../flows/expressions/own-functions.ts';
import type { Evaluate } from '../../flows/expressions/scope.ts';
import { resolveLimits } from '../../flows/limits.ts';
import { messageOf } from '../../runtime/kernel/errors.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import { actorsOf } from './charts.ts';
import { readsOf } from './reads.ts';
import { OptionError, type Symptom } from './types.ts';
import { valuesRead } from './values-read.ts';

/** An expression that must hold after every step. */
export class Invariant {
  readonly text: string;
  /** Whether there has been anything to test it on. */
  tested = false;
  /** Why it could not be tested. */
  obstacle = 'no chart or object ever has all that it names';
  readonly #holds: Evaluate<boolean>;
  readonly #reads: string[][];
  readonly #limits: Dialect;

  /** Throws an OptionError for a faulty expression. */
  constructor(text: string, limits: Dialect = resolveLimits()) {
    this.text = text;
    this.#limits = limits;
    const source = `=${text.replace(/^=/, '')}`;
    const { syntax, faults } = inspectExpression(source, limits);
    if (!syntax || faults.length > 0) throw new OptionError(`always "${text}": ${faults[0].reason}`);
    this.#reads = readsOf(syntax).filter(([root]) => root !== 'call');
    const barred = this.#reads.find(([root]) => root === 'event' || root === 'random');
    if (barred) throw new OptionError(`always "${text}": it cannot use ${barred[0]}`);
    this.#holds = compileCondition(source, limits);
  }

  breach(engine: Engine): Symptom | undefined {
    const named = (root: string) => this.#reads.filter((path) => path[0] === root && path.length > 1);
    if (named('objects').some(([, name]) => !engine.scene.find(name))) return undefined;
    const isLocal = this.#reads.some(([root]) => root === 'vars' || root === 'self');
    for (const entity of isLocal ? actorsOf(engine) : [engine.worldEntity]) {
      const { flow } = entity;
      const lacks = ([, field, key]: string[]) => entity.hidden || (field === 'state' && key && !(key in entity.state));
      if (entity.template || (isLocal && !flow) || named('self').some(lacks)) continue;
      const threads = flow ? [flow.root, ...flow.threads()] : [];
      for (const vars of new Set(flow ? threads.map((thread) => thread.vars) : [{}])) {
        if (named('vars').some(([, name]) => !Object.hasOwn(vars, name))) continue;
        const { view, world } = engine.runner.host;
        const scope = { vars, event: undefined, selfView: entity, worldView: view, owner: entity.object, world };
        const verdict = this.#verdict(scope);
        if (verdict === undefined) continue;
        const object = entity.hidden ? undefined : entity.label;
        const message = `${this.text} ${verdict}${object ? ` for ${object}` : ''}${valuesRead(this.#reads, scope, this.#limits)}`;
        return { kind: 'breach', id: `breach ${this.text}`, message, step: engine.stepCount, object };
      }
    }
    return undefined;
  }

  #verdict(scope: Parameters<Evaluate>[0]): string | undefined {
    try {
      const holds = this.#holds(scope);
      this.tested = true;
      return holds ? undefined : 'is false';
    } catch (error) {
      // Until it has worked once, the game may not have set its state up yet.
      this.obstacle = messageOf(error);
      return this.tested ? `cannot be worked out (${this.obstacle})` : undefined;
    }
  }
}
