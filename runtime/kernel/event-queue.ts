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
/** A game may send very many events at once, but hardly at the end of a long chain. */
const MOST_WAITING_DEEP = 50_000 * ENTRY_SIZE;
const DEEP = 10;
/** A broadcast is one entry, but costs as much as it has listeners. */
const MOST_REACHED = 10_000_000;
/** After a runaway, other events this close to a first cause still pass: they are most likely bystanders. */
const SHALLOW = 3;
/** Handlers run inside the call that causes them, and the call stack holds little more than this many such calls. */
const MOST_OPEN_CALLS = 1024;
const TOO_DEEP = 'deeper than the call stack allows';

/** No regular expression: compiling one on a full stack ends the process. */
function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.message.startsWith('Maximum call stack size exceeded') || error.message === 'too much recursion';
}

/** The one first-in-first-out queue through which streams and charts hear of anything. */
export class EventQueue {
  /** Changes with each step and each outside call. */
  turn = 0;
  /** How many events led to the code that is running now. */
  depth = 0;
  /** How many listeners broadcasts have reached since the queue was last empty. */
  reached = 0;

  readonly #maxDepth: number;
  readonly #owner: QueueOwner;
  /** Receiver, name, data and depth, in a row. Slots are reused, so that a steady step allocates nothing. */
  readonly #entries: unknown[] = [];
  #head = 0;
  #tail = 0;
  #openCalls = 0;
  /** What waits for the end of the step, or of the outermost call. */
  readonly #atRest: (() => void)[] = [];
  #resting = false;
  /** The names that have been refused since a runaway began; `null` if there is none. */
  #runaway: Set<string> | null = null;
  /** The event at which the runaway was stopped, and how far it went. It is reported once the stack has unwound. */
  #unreported: { name: string; extent: string } | null = null;
  #postponed: [Receiver, string, unknown][] = [];

  constructor(maxDepth: number, owner: QueueOwner) {
    this.#maxDepth = maxDepth;
    this.#owner = owner;
  }

  /** Whether a call into the world is under way. */
  get busy(): boolean {
    return this.#openCalls > 0;
  }

  get hasPostponed(): boolean {
    return this.#postponed.length > 0;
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
    if (this.#resting) return;
    this.rest();
    this.#owner.rest();
  }

  /** Whether what `whenAtRest` was given is running. */
  get resting(): boolean {
    return this.#resting;
  }

  /** Runs `work` when no handler, stream or node is running and nothing is queued: at once, if that is now. */
  whenAtRest(work: () => void): void {
    this.call(() => this.#atRest.push(work));
  }

  /** Runs what waits for that. Its calls into the world count as outside calls, but throw no errors of others. */
  rest(): void {
    if (this.#atRest.length === 0) return;
    const openCalls = this.#openCalls;
    this.#openCalls = 0;
    this.#resting = true;
    for (let round = 0; this.#atRest.length > 0; round++) {
      for (const work of this.#atRest.splice(0)) {
        try {
          if (round < this.#maxDepth) work();
          else throw new RangeError(`callbacks add callbacks more than ${this.#maxDepth} deep (limits.eventDepth)`);
        } catch (error) {
          this.#owner.fault(error, 'afterStep');
        }
      }
      if (round === this.#maxDepth) this.#atRest.length = 0;
    }
    this.#resting = false;
    this.#openCalls = openCalls;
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
    const { depth } = this;
    if (depth === 0) return true;
    if (this.#runaway !== null) {
      if (depth >= Math.min(SHALLOW, this.#maxDepth)) this.#runaway.add(name);
      return !this.#runaway.has(name);
    }
    const mostWaiting = depth < DEEP ? MOST_WAITING : MOST_WAITING_DEEP;
    const flooded = this.#tail - this.#head > mostWaiting || (depth > 1 && this.reached > MOST_REACHED);
    if (flooded) this.#stopRunaway(name, 'without end');
    else if (depth >= this.#maxDepth) this.#stopRunaway(name, `more than ${this.#maxDepth} deep`);
    else if (this.#openCalls > MOST_OPEN_CALLS) this.#stopRunaway(name, TOO_DEEP);
    return this.#runaway === null;
  }

  /** Whether a handler threw because a chain of events filled the call stack. That ends the chain, as the limit would. */
  overflowed(error: unknown, name: string): boolean {
    if (this.depth < DEEP || !isStackOverflow(error)) return false;
    if (this.#runaway === null) this.#stopRunaway(name, TOO_DEEP);
    return true;
  }

  #stopRunaway(name: string, extent: string): void {
    this.#runaway = new Set([name]);
    this.#unreported = { name, extent };
  }

  #reportRunaway(): void {
    if (this.#unreported === null) return;
    const { name, extent } = this.#unreported;
    this.#unreported = null;
    // What a listener to the fault does is no part of the chain.
    this.depth = 1;
    this.#owner.fault(new RangeError(`events cause events ${extent} (limits.eventDepth), last "${name}"`), name);
  }

  /** Whether the event that is being delivered is part of a runaway that has been reported. */
  isRunaway(name: string): boolean {
    return this.#runaway !== null && this.depth > 1 && this.#runaway.has(name);
  }

  /** Queues an event that `admits` has let through. */
  post(receiver: Receiver, name: string, data: unknown, depth = this.depth + 1): void {
    const entries = this.#entries;
    const at = this.#tail;
    entries[at] = receiver;
    entries[at + 1] = name;
    entries[at + 2] = data;
    entries[at + 3] = depth;
    this.#tail = at + ENTRY_SIZE;
  }

  /** Queues news that must not be lost, such as the end of an action. In a runaway it waits for the next step. */
  postSurely(receiver: Receiver, name: string, data: unknown): void {
    if (this.admits(name)) this.post(receiver, name, data);
    else this.#postponed.push([receiver, name, data]);
  }

  /** Queues news for a receiver that ends its own runaways, and so does not lengthen the chain of causes. */
  postAlongside(receiver: Receiver, name: string, data: unknown): void {
    this.post(receiver, name, data, Math.max(this.depth, 1));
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
    if (this.depth > 0 || (this.#tail === 0 && this.#runaway === null)) return;
    const entries = this.#entries;
    this.#reportRunaway();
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
      this.#reportRunaway();
    }
    this.#head = 0;
    this.#tail = 0;
    this.depth = 0;
    this.reached = 0;
    this.#runaway = null;
  }
}
