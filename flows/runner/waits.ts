import type { CompiledNode } from '../compiler/program.ts';
import type { Evaluate } from '../expressions/scope.ts';
import { Activity, type Waiter } from './activity.ts';
import type { Thread } from './thread.ts';

/** `idle`: only an event edge ends it. */
export class Idle extends Activity {
  attach(): undefined {}
  cancel(): void {}
}

/** A wait that a timer may cut short. */
abstract class TimedWait<Own extends Thread | null = Thread> extends Activity implements Waiter {
  readonly thread: Own;
  timeout: Activity | null = null;

  constructor(thread: Own, timeoutMs: number | undefined) {
    super();
    this.thread = thread;
    if (thread && timeoutMs !== undefined)
      this.timeout = thread.run.runner.host.createTimer(thread.selfView, timeoutMs);
  }

  attach(): undefined {
    this.timeout?.attach(this);
  }

  cancel(): void {
    this.timeout?.cancel();
  }

  abstract settle(timer: Activity): void;
}

/** `waitFor`. The runner ends it when it routes a matching event. */
export class EventWait extends TimedWait<Thread | null> {
  readonly event: string;
  readonly condition: Evaluate<boolean> | null;

  constructor(
    thread: Thread | null,
    event: string,
    timeoutMs: number | undefined,
    condition: Evaluate<boolean> | undefined,
  ) {
    super(thread, timeoutMs);
    this.event = event;
    this.condition = condition ?? null;
  }

  /** With no timeout it never changes, so the threads that stand at a node share one. */
  static shared(node: CompiledNode, event: string, condition: Evaluate<boolean> | undefined): Activity {
    if (node.wait?.awaitedEvent !== event) node.wait = new EventWait(null, event, undefined, condition);
    return node.wait;
  }

  override get awaitedEvent(): string {
    return this.event;
  }

  settle(): void {
    this.thread?.settle(this, 'timeout', undefined);
  }
}

/** `waitUntil`. */
export class ConditionWait extends TimedWait {
  readonly condition: Evaluate<boolean>;
  /** A timer of no length, which ends on the next step of the object's clock. */
  poll: Activity;

  constructor(thread: Thread, condition: Evaluate<boolean>, timeoutMs: number | undefined) {
    super(thread, timeoutMs);
    this.condition = condition;
    this.poll = thread.run.runner.host.createTimer(thread.selfView, 0);
  }

  override attach(): undefined {
    super.attach();
    this.poll.attach(this);
  }

  override cancel(): void {
    super.cancel();
    this.poll.cancel();
  }

  settle(timer: Activity): void {
    let holds: boolean;
    try {
      holds = this.condition(this.thread);
    } catch (error) {
      this.thread.settle(this, 'error', error);
      return;
    }
    if (holds) this.thread.settle(this, 'done', undefined);
    else if (timer === this.timeout) this.thread.settle(this, 'timeout', undefined);
    else this.poll.attach(this);
  }
}
