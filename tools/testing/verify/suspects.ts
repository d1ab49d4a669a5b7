import type { FlowChart } from '../../../flows/model.ts';
import { SystemRuns } from '../../../runtime/features/game-systems/system-run.ts';
import { classNameOf, isStandIn } from '../../../runtime/scene/behaviors.ts';
import { EFFECTS, HANDLERS } from '../../../runtime/scene/define-behavior.ts';
import { isReady, playsCells } from '../../../runtime/scene/define-ready.ts';
import type { Engine } from '../../../runtime/scene/engine.ts';
import { actorsOf } from '../charts.ts';
import { mentions, statefulOperatorsIn, variablesChangedBy } from './source-clues.ts';
import type { Worded } from './wording.ts';

const textsIn = (holder: object): string[] =>
  Object.values(Object.getOwnPropertyDescriptors(holder))
    .map(({ value }) => value)
    .filter((value) => typeof value === 'function' && value.prototype !== holder)
    .map(String);

function methodsOf(instance: object): string[] {
  const prototype = Object.getPrototypeOf(instance);
  return [...textsIn(instance), ...(prototype && prototype !== Object.prototype ? methodsOf(prototype) : [])];
}

/** A piece of a game's own code. */
export class Suspect {
  readonly kind: 'behaviour' | 'node' | 'function' | 'system';
  readonly name: string;
  /** The objects that it has run on. Undefined stands for the scene's own charts. */
  readonly objects = new Set<string | undefined>();
  /** The saved operators that its effects were seen to use. */
  readonly segments = new Set<string>();
  readonly #functions: readonly string[];
  readonly #effects: string;

  constructor(kind: Suspect['kind'], name: string, functions: readonly string[], effects = '') {
    this.kind = kind;
    this.name = name;
    this.#functions = functions;
    this.#effects = effects;
  }

  get title(): string {
    return `${this.kind} ${this.name}`;
  }

  get variables(): string[] {
    const inHandlers = this.#functions.flatMap((source) => variablesChangedBy(source, false));
    return [...new Set([...inHandlers, ...variablesChangedBy(this.#effects, true)])];
  }

  get operators(): string[] {
    return statefulOperatorsIn(this.#effects, this.segments);
  }

  /** How much points to it as the writer of a field: 0 for nothing, and from 3 for more than its object. */
  closenessTo({ object, behavior, field, word }: Worded): number {
    const isOwn = this.kind === 'system' ? field.startsWith(`${this.title}:`) : behavior === this.name;
    const source = [...this.#functions, this.#effects].join('\n');
    const isNear = this.objects.has(object) || (object !== undefined && mentions(source, object.replace(/#\d+$/, '')));
    return (isOwn ? 4 : 0) + (word !== undefined && mentions(source, word) ? 3 : 0) + (isNear ? 2 : 0);
  }
}

/** The behaviours, nodes, functions and systems that a run has used. */
export class Suspects {
  readonly byTitle = new Map<string, Suspect>();
  readonly #inCharts = new Map<FlowChart, Suspect[]>();

  survey(engine: Engine): void {
    const { nodes = [], functions = [] } = engine.flows.checkOptions;
    const callable = [
      ...[...nodes].map((kind) => this.#known('node', kind.name, () => textsIn(kind))),
      ...[...functions].map((each) => this.#known('function', each.name, () => textsIn(each))),
    ];
    for (const [name, { definition }] of engine.part(SystemRuns).byName)
      this.#known('system', name, () => textsIn(definition));
    for (const entity of actorsOf(engine)) {
      const { chart, behaviors, rare, hidden, label } = entity;
      if (chart && !this.#inCharts.has(chart)) {
        const text = JSON.stringify(chart);
        this.#inCharts.set(
          chart,
          callable.filter(({ name }) => mentions(text, name)),
        );
      }
      for (const suspect of (chart && this.#inCharts.get(chart)) ?? []) suspect.objects.add(hidden ? undefined : label);
      for (const behavior of behaviors) {
        if (isStandIn(behavior) || isReady(behavior) || playsCells(behavior)) continue;
        const { [HANDLERS]: handlers, [EFFECTS]: effects } = behavior as { [HANDLERS]?: object; [EFFECTS]?: unknown };
        const texts = () => (handlers ? textsIn(handlers) : methodsOf(behavior));
        const suspect = this.#known('behaviour', classNameOf(behavior), texts, effects);
        suspect.objects.add(label);
        for (const effect of rare?.effects ?? []) {
          if (effect.behavior === behavior) for (const { kind } of effect.segments) suspect.segments.add(kind);
        }
      }
    }
  }

  #known(kind: Suspect['kind'], name: string, functions: () => string[], effects?: unknown): Suspect {
    const suspect = this.byTitle.get(`${kind} ${name}`) ?? new Suspect(kind, name, functions(), String(effects ?? ''));
    this.byTitle.set(suspect.title, suspect);
    return suspect;
  }
}
