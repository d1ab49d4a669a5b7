import { Subject } from 'rxjs';
import { portableMessageOf } from '../../flows/error-text.ts';
import { describeValue } from '../../flows/plain-data.ts';
import { deepCopy } from '../kernel/copy.ts';
import { text, wholeNumber } from '../kernel/require.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import type { Features } from './feature.ts';

/** An event from outside. */
export interface Input {
  readonly name: string;
  readonly data: unknown;
}

/** A PromiseResult: the promise of a node has settled. */
export const PROMISE_INPUT = 'flowstage:promise';

/** `{ objectId, name, data }`: an event for one object, or one chart of the scene. */
export const OBJECT_INPUT = 'flowstage:event';

// What the host tells the simulation of its files. It will not say so twice, so a replay holds these back.
/** `{ name, width, height }`: an image has arrived. */
export const IMAGE_INPUT = 'flowstage:image';

/** `{ font, lineHeight, ascent, widths }`: a font has been measured. */
export const FONT_INPUT = 'flowstage:font';

export interface PromiseResult {
  readonly ticket: number;
  readonly outcome?: string | undefined;
  readonly error?: unknown;
}

type Fields = Record<string, unknown>;

function comesOnce({ name }: Input): boolean {
  return name === PROMISE_INPUT || name === IMAGE_INPUT || name === FONT_INPUT;
}

/** Results of promises come last, in the order in which their nodes began: when each settled depends on the machine. */
function turnOf({ name, data }: Input): number {
  return name === PROMISE_INPUT ? ((data as PromiseResult | undefined)?.ticket ?? 0) : 0;
}

export function checkInput(features: Features, name: string, data: unknown): void {
  const fields = (data ?? {}) as Fields;
  for (const check of features.each('checkInput')) check(name, fields);
  if (name !== OBJECT_INPUT) return;
  wholeNumber(1, fields.objectId, `input ${name}: objectId`);
  text(fields.name, `input ${name}: name`);
}

/** Everything that reaches the simulation from outside waits here for the start of the next step. */
export class Inputs {
  static readonly rewinds = true;
  waiting: Input[] = [];
  /** Ticket to the node that waits for that promise. */
  readonly awaited = new Map<number, (result: PromiseResult) => void>();
  ticketCount = 0;
  /** The last delivery: its step, and the world's count of actions before and after it. */
  last = { step: -1, actionsBefore: 0, actionsAfter: 0 };
  /** Each input, just before it is delivered. */
  readonly delivered = new Subject<Input>();
  /** A replay has let go: the host's input counts again. */
  readonly released = new Subject<void>();
  /** While a replay runs, it gives each step's input in place of what is waiting. */
  #script: ((step: number) => Input[]) | null = null;
  /** What came during a replay and will not come again. It is delivered if the game plays on. */
  #held: Input[] = [];
  #delivering = false;
  #blocked: readonly string[] = [];
  /** Changes with each restore and rewind, after which the same tickets are given out again. */
  #era = 0;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Refuses at the call what would otherwise fail, far from its cause, in the next step. */
  check(name: string, data: unknown): void {
    checkInput(this.#engine.features, name, data);
  }

  /** The data is copied, so that what is delivered is what was sent. */
  push(name: string, data: unknown): void {
    this.check(name, data);
    this.#queue({ name, data: deepCopy(data) });
  }

  /** The clocks whose pause keeps the present input from their objects. A press that ends a pause is still kept. */
  get blocked(): readonly string[] {
    return this.#delivering ? this.#blocked : this.#blockingClocks();
  }

  /** Whether an object gets the player's input. A chart of the scene always does, so that it can end a pause. */
  reaches({ hidden, clock }: Entity): boolean {
    return hidden || !(this.#delivering ? this.#blocked.includes(clock.name) : clock?.blocksInput);
  }

  #blockingClocks(): string[] {
    return this.#engine.clocks.filter((clock) => clock.blocksInput).map((clock) => clock.name);
  }

  get replaying(): boolean {
    return this.#script !== null;
  }

  get wasRestored(): boolean {
    return this.#era > 0;
  }

  /** From now on, each step gets the input that `script` gives, and no other. */
  takeOver(script: (step: number) => Input[]): void {
    this.#script = script;
  }

  release(): void {
    this.#script = null;
    const isWanted = ({ name, data }: Input) =>
      name !== PROMISE_INPUT || this.awaited.has((data as PromiseResult).ticket);
    for (const input of this.#held.splice(0).filter(isWanted)) this.#insert(input);
    this.released.next();
  }

  /** What is waiting is never sorted again, so a save keeps the order that it has. */
  #insert(input: Input): void {
    const { waiting } = this;
    let at = waiting.length;
    while (at > 0 && turnOf(waiting[at - 1]) > turnOf(input)) at -= 1;
    waiting.splice(at, 0, input);
  }

  #queue(input: Input): void {
    // What the game sends itself during a replay's last step belongs to the first live one.
    if (this.#script === null || this.#engine.queue.busy || this.#engine.queue.resting) this.#insert(input);
    else if (comesOnce(input)) this.#held.push(input);
  }

  /** Queues the promise's result as input when it settles, and returns the ticket that it will carry. */
  follow(promise: PromiseLike<unknown>, ticket = ++this.ticketCount): number {
    const era = this.#era;
    const queue = (result: Omit<PromiseResult, 'ticket'>): void => {
      if (era === this.#era && this.awaited.has(ticket))
        this.#queue({ name: PROMISE_INPUT, data: { ticket, ...result } });
    };
    promise.then(
      (value) => queue({ outcome: typeof value === 'string' ? value : undefined }),
      (error: unknown) => queue({ error: error ?? new Error(`rejected with ${describeValue(error)}`) }),
    );
    return ticket;
  }

  /** Whether the promise with that ticket has settled, and its result is waiting. */
  hasResult(ticket: number): boolean {
    return this.waiting.some(({ name, data }) => name === PROMISE_INPUT && (data as PromiseResult).ticket === ticket);
  }

  /** For a restore. */
  reset(waiting: Input[], last: Inputs['last']): void {
    Object.assign(this, { waiting, last });
    this.#era += 1;
    this.#held = this.#held.filter(({ name }) => name !== PROMISE_INPUT);
  }

  /** For a rewind, with what was waiting before it. The host will not tell of its files again. */
  rewound(before: readonly Input[]): void {
    const news = before.filter((input) => input.name !== PROMISE_INPUT && comesOnce(input));
    this.reset([...news.filter((input) => !this.waiting.includes(input)), ...this.waiting], this.last);
  }

  deliver(): void {
    const engine = this.#engine;
    if (this.#script !== null) {
      this.#held.push(...this.waiting.filter(comesOnce));
      this.waiting = this.#script(engine.stepCount);
    }
    if (this.waiting.length === 0) return;
    const inputs = this.waiting;
    this.waiting = [];
    const actionsBefore = engine.actionCount;
    this.#delivering = true;
    for (const input of inputs) {
      const { name, data } = input;
      this.delivered.next(input);
      if (engine.tracing) engine.trace(null, { type: 'input', name, data: deepCopy(data) });
      this.#blocked = this.#blockingClocks();
      this.#route(name, data);
      engine.queue.flush();
      engine.features.step('heardInput', engine);
    }
    this.#delivering = false;
    this.last = { step: engine.stepCount, actionsBefore, actionsAfter: engine.actionCount };
  }

  /**
   * Whether this step's input is ending an action that the last step's input began. Input comes before motion,
   * so an object that follows a moving pointer would stand still unless such an action took its step first.
   */
  wouldStarve(order: number): boolean {
    if (!this.#delivering) return false;
    const { step, actionsBefore, actionsAfter } = this.last;
    return step === this.#engine.stepCount - 1 && order > actionsBefore && order <= actionsAfter;
  }

  #route(name: string, data: unknown): void {
    const engine = this.#engine;
    if (name === OBJECT_INPUT) {
      const event = data as Input & { objectId: number };
      engine.scene.withId(event.objectId)?.notify(event.name, event.data);
    } else if (name === PROMISE_INPUT) {
      const result = data as PromiseResult;
      const waiter = this.awaited.get(result?.ticket);
      if (waiter) engine.queue.later(name, () => waiter(result));
    } else if (!engine.features.each('takeInput').some((take) => take(engine, name, data))) {
      engine.broadcaster.emit(name, data, /^onKey(Down|Up|Press)$/.test(name));
    }
  }
}

/** A rejection is kept as its message. */
export function storableInput(input: Input): Input {
  if (input.name !== PROMISE_INPUT) return input;
  const { ticket, outcome, error } = input.data as PromiseResult;
  const result = error === undefined ? outcome !== undefined && { outcome } : { error: portableMessageOf(error) };
  return { name: input.name, data: { ticket, ...result } };
}
