import { Activity, type Waiter } from './activity.ts';
import { checkedOutcome } from './runner.ts';
import type { Thread } from './thread.ts';

/** A custom node with `step`, which is called once for each step of its object's clock. */
export class SteppedNode extends Activity implements Waiter {
  readonly thread: Thread;
  /** What its `start` gave. It is not named `progress`, which an action would take for a listener. */
  readonly data: object;
  /** A timer of no length, which ends on the next step. */
  poll: Activity;

  constructor(thread: Thread, data: object) {
    super();
    this.thread = thread;
    this.data = data;
    this.poll = thread.run.runner.host.createTimer(thread.selfView, 0);
  }

  attach(): undefined {
    this.poll.attach(this);
  }

  cancel(): void {
    this.poll.cancel();
  }

  settle(): void {
    const { thread } = this;
    if (thread.activity !== this) return;
    let outcome: unknown;
    try {
      const { node } = thread;
      outcome = node.kind.step?.(this.data as never, thread as never);
      if (typeof outcome === 'string') checkedOutcome(node, outcome);
      else if (outcome !== undefined) throw new TypeError(`${node.kind.name}: step must return an outcome, or nothing`);
    } catch (error) {
      thread.settle(this, 'error', error);
      return;
    }
    if (outcome !== undefined) thread.settle(this, outcome as string, undefined);
    // Its own code may have removed the object, or replaced its chart.
    else if (thread.activity === this) this.poll.attach(this);
  }
}
