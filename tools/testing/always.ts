import { compileCondition, inspectExpression } from '../../flows/expressions/index.ts';
import type { Dialect } from '../../flows/expressions/own-functions.ts';
import type { Evaluate, Scope } from '../../flows/expressions/scope.ts';
import { watchingOwner } from '../../flows/expressions/watch-owner.ts';
import { resolveLimits } from '../../flows/limits.ts';
import { messageOf } from '../../runtime/kernel/errors.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import type { Entity } from '../../runtime/scene/entity.ts';
import { actorsOf } from './charts.ts';
import { readsOf } from './reads.ts';
import { OptionError, type Symptom } from './types.ts';
import { valuesRead } from './values-read.ts';

const NOTHING_FITS = 'no chart or object ever has all that it names';
/** A function has asked for its `owner` where there is none, so the verdict would be about a blank object. */
const NEEDS_OBJECT = Symbol('needs an object');

/** An expression that must hold after every step. */
export class Invariant {
  readonly text: string;
  /** Whether there has been anything to test it on. */
  tested = false;
  /** Why it could not be tested. */
  obstacle = NOTHING_FITS;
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
    if (this.#named('objects').some(([, name]) => !engine.scene.find(name))) return undefined;
    if (!this.#reads.some(([root]) => root === 'vars' || root === 'self')) {
      const found = this.#breachBy(engine.worldEntity, engine);
      if (found !== NEEDS_OBJECT) return found;
    }
    for (const entity of actorsOf(engine)) {
      const found = entity.flow ? this.#breachBy(entity, engine) : undefined;
      if (found && found !== NEEDS_OBJECT) return found;
    }
    return undefined;
  }

  #named(root: string): string[][] {
    return this.#reads.filter((path) => path[0] === root && path.length > 1);
  }

  #breachBy(entity: Entity, engine: Engine): Symptom | typeof NEEDS_OBJECT | undefined {
    const { flow, hidden } = entity;
    const lacks = ([, field, key]: string[]) => hidden || (field === 'state' && key && !(key in entity.state));
    if (entity.template || this.#named('self').some(lacks)) return undefined;
    const threads = flow ? [flow.root, ...flow.threads()] : [];
    for (const vars of new Set(flow ? threads.map((thread) => thread.vars) : [{}])) {
      if (this.#named('vars').some(([, name]) => !Object.hasOwn(vars, name))) continue;
      const { view, world } = engine.runner.host;
      const scope = { vars, event: undefined, selfView: entity, worldView: view, owner: entity.object, world };
      const { result, readsOwner } = watchingOwner(scope, (watched) => this.#attempt(watched));
      if (readsOwner && hidden) {
        if (this.obstacle === NOTHING_FITS)
          this.obstacle = 'a function in it uses owner, and no object with a chart fits';
        return NEEDS_OBJECT;
      }
      const verdict = this.#verdict(result);
      if (verdict === undefined) continue;
      const object = hidden ? undefined : entity.label;
      const message = `${this.text} ${verdict}${object ? ` for ${object}` : ''}${valuesRead(this.#reads, scope, this.#limits)}`;
      return { kind: 'breach', id: `breach ${this.text}`, message, step: engine.stepCount, object };
    }
    return undefined;
  }

  /** Whether it holds, or the message of its error. */
  #attempt(scope: Scope): boolean | string {
    try {
      return this.#holds(scope);
    } catch (error) {
      return messageOf(error);
    }
  }

  #verdict(result: boolean | string): string | undefined {
    if (typeof result === 'boolean') {
      this.tested = true;
      return result ? undefined : 'is false';
    }
    // Until it has worked once, the game may not have set its state up yet.
    this.obstacle = result;
    return this.tested ? `cannot be worked out (${result})` : undefined;
  }
}
