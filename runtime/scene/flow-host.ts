import { isObservable } from 'rxjs';
import type { Program } from '../../flows/compiler/program.ts';
import type { FlowFunction } from '../../flows/expressions/own-functions.ts';
import type { ObjectView, Scope, WorldView } from '../../flows/expressions/scope.ts';
import type { Limits } from '../../flows/limits.ts';
import { describeValue } from '../../flows/plain-data.ts';
import type { Activity } from '../../flows/runner/activity.ts';
import type { FlowRun } from '../../flows/runner/flow-run.ts';
import type { Actor, FlowHost } from '../../flows/runner/host.ts';
import { SteppedNode } from '../../flows/runner/stepped-node.ts';
import type { Thread } from '../../flows/runner/thread.ts';
import { RECORD } from '../kernel/internals.ts';
import { ActionStream } from './action-stream.ts';
import type { Engine } from './engine.ts';
import { Entity } from './entity.ts';
import { Timer } from './timer.ts';
import { ActionNode, ObservableNode, PromiseNode } from './user-activities.ts';

function placeOf(thread: Thread): { chart: string; node: string; via: string[] } {
  return { chart: thread.program.name, node: thread.node.id, via: thread.via() };
}

/** Connects the chart runner to a world. */
export class EngineFlowHost implements FlowHost, WorldView {
  readonly limits: Limits;
  readonly view: WorldView = this;
  readonly world: unknown;
  readonly engine: Engine;
  private readonly functions: ReadonlyMap<string, FlowFunction>;

  constructor(engine: Engine) {
    this.engine = engine;
    this.functions = new Map(
      engine.features
        .each('functions')
        .flat()
        .map((each) => [each.name, each]),
    );
    this.limits = engine.settings.limits;
    this.world = engine.world;
  }

  get turn(): number {
    return this.engine.queue.turn;
  }

  get tracing(): boolean {
    return this.engine.tracing;
  }

  get state(): unknown {
    return this.engine.state;
  }

  get time(): number {
    return this.engine.time;
  }

  setState(next: unknown): void {
    this.engine.setState(next);
  }

  random(): number {
    return this.engine.random();
  }

  findView(name: string): ObjectView | undefined {
    return this.engine.scene.find(name);
  }

  viewOf(value: object): ObjectView | undefined {
    const record = (value as { [RECORD]?: unknown })[RECORD];
    return record instanceof Entity ? record : undefined;
  }

  call(name: string, args: object, scope: Scope): unknown {
    return this.functions.get(name)?.run(args as never, scope as never);
  }

  createTimer(actor: Actor, ms: number): Activity {
    return Timer.of(actor as Entity, ms);
  }

  deltaMs(actor: Actor): number {
    const { clock } = actor as Entity;
    return clock.moved ? (clock.scale * 1000) / this.engine.stepsPerSecond : 0;
  }

  adopt(result: unknown, thread: Thread): Activity {
    if (result instanceof SteppedNode) return result;
    if (result instanceof ActionStream) {
      return new ActionNode(this.engine, thread, result.entity.removed ? null : result.create());
    }
    if (isObservable(result)) return new ObservableNode(this.engine, thread, result);
    if (typeof (result as PromiseLike<unknown> | null)?.then === 'function') {
      const promise = result as PromiseLike<unknown>;
      return new PromiseNode(this.engine, thread, this.engine.inputs.follow(promise), promise);
    }
    const allowed = 'an outcome, an Observable, a Promise or nothing';
    throw new TypeError(`${thread.node.kind.name} must return ${allowed}, not ${describeValue(result)}`);
  }

  subChart(name: string): Program {
    return this.engine.flows.named(name);
  }

  entered(thread: Thread): void {
    this.engine.trace(thread.selfView as Entity, { type: 'enter', ...placeOf(thread) });
  }

  left(thread: Thread, outcome: string, to: string | undefined): void {
    this.engine.trace(thread.selfView as Entity, { type: 'exit', ...placeOf(thread), outcome, to });
  }

  branched(thread: Thread, outcome: string, to: string): void {
    this.engine.trace(thread.selfView as Entity, { type: 'branch', ...placeOf(thread), outcome, to });
  }

  failed(thread: Thread, error: unknown): void {
    const place = { chart: thread.program.name || undefined, node: thread.node.id };
    this.engine.fault(error, undefined, thread.selfView as Entity, place);
  }

  ended(run: FlowRun): void {
    const engine = this.engine;
    const entity = run.actor as Entity;
    const data = { name: run.root.program.name, outcome: run.outcome };
    entity.listeningChanged();
    if (!entity.hidden) {
      entity.notify('onFlowChartEnd', data);
      return;
    }
    engine.scene.remove(entity);
    engine.broadcaster.emitToScene('onFlowChartEnd', data);
  }
}
