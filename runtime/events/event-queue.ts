/** Gets entries from the queue. */
export interface Receiver {
  receive(name: string, data: unknown): void;
}

interface QueueOwner {
  fault(error: unknown, event: string): void;
  /** Called when the outermost call has finished its work. */
  rest(): void;
}

const ENTRY_SIZE = 4;
/** Events that each cause several would fill memory long before they reached the depth limit. */
const MOST_WAITING = 1_000_000 * ENTRY_SIZE;
/** After a runaway, events this close to a first cause still pass: they are most likely bystanders. */
const SHALLOW = 3;

/** The one first-in-first-out queue through which streams and charts hear of anything. */
export class EventQueue {
  /** Changes with each step and each outside call. */
  turn = 0;
  /** How many events led to the code that is running now. */
  depth = 0;

  readonly #maxDepth: number;
  readonly #owner: QueueOwner;
  /** Receiver, name, data and depth, in a row. Slots are reused, so that a steady step allocates nothing. */
  readonly #entries: unknown[] = [];
  #head = 0;
  #tail = 0;
  #openCalls = 0;
  #runaway = false;
  #postponed: [Receiver, string, unknown][] = [];

  constructor(maxDepth: number, owner: QueueOwner) {
    this.#maxDepth = maxDepth;
    this.#owner = owner;
  }

  /** Whether a call into the world is under way. */
  get busy(): boolean {
    return this.#openCalls > 0;
  }

  /** Brackets, with `leave`, every call that may queue something. */
  enter(): void {
    if (this.#openCalls++ === 0) this.turn += 1;
  }

  leave(): void {
    if (this.#openCalls > 1) {
      this.#openCalls -= 1;
      return;
    }
    this.flush();
    this.#openCalls = 0;
    this.#owner.rest();
  }

  /** Runs `work` as one call. Hot paths use `enter` and `leave`, which need no closure. */
  call<Result>(work: () => Result): Result {
    this.enter();
    try {
      return work();
    } finally {
      this.leave();
    }
  }

  /** Whether one more event may be caused now. The first refusal of a chain is reported. */
  admits(name: string): boolean {
    if (this.depth < SHALLOW && this.depth < this.#maxDepth) return true;
    if (this.#runaway) return false;
    const flooded = this.#tail - this.#head > MOST_WAITING;
    if (this.depth < this.#maxDepth && !flooded) return true;
    this.#runaway = true;
    const extent = flooded ? 'without end' : `more than ${this.#maxDepth} deep`;
    this.#owner.fault(new RangeError(`events cause events ${extent} (limits.eventDepth), last "${name}"`), name);
    return false;
  }

  /** Queues an event that `admits` has let through. */
  post(receiver: Receiver, name: string, data: unknown): void {
    const entries = this.#entries;
    const at = this.#tail;
    entries[at] = receiver;
    entries[at + 1] = name;
    entries[at + 2] = data;
    entries[at + 3] = this.depth + 1;
    this.#tail = at + ENTRY_SIZE;
  }

  /** Queues news that must not be lost, such as the end of an action. In a runaway it waits for the next step. */
  postSurely(receiver: Receiver, name: string, data: unknown): void {
    if (this.admits(name)) this.post(receiver, name, data);
    else this.#postponed.push([receiver, name, data]);
  }

  /** Runs `work` after all that is queued now. */
  later(name: string, work: () => void): void {
    this.postSurely({ receive: work }, name, undefined);
  }

  beginStep(): void {
    this.turn += 1;
    if (this.#postponed.length === 0) return;
    for (const entry of this.#postponed.splice(0)) this.post(...entry);
    this.flush();
  }

  /** Empties the queue, unless a listener is running: its caller will. */
  flush(): void {
    if (this.depth > 0) return;
    const entries = this.#entries;
    while (this.#head < this.#tail) {
      const at = this.#head;
      const receiver = entries[at] as Receiver;
      const name = entries[at + 1] as string;
      const data = entries[at + 2];
      entries[at] = undefined;
      entries[at + 2] = undefined;
      this.depth = entries[at + 3] as number;
      this.#head = at + ENTRY_SIZE;
      try {
        receiver.receive(name, data);
      } catch (error) {
        this.#owner.fault(error, name);
      }
    }
    this.#head = 0;
    this.#tail = 0;
    this.depth = 0;
    this.#runaway = false;
  }
}
