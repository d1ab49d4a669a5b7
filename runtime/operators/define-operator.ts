import { concatWith, ignoreElements, NEVER, Observable, type OperatorFunction, type Subscriber, tap } from 'rxjs';
import { pipelineAround, Segment, type SegmentListener } from '../kernel/pipeline.ts';
import { dropsValues } from '../kernel/rxjs-internals.ts';
import { noteSharedState } from '../scene/effects.ts';

/** What one subscription to an operator works with. All that it must remember goes in `state` or `segment`. */
export interface Working<Out, State> {
  readonly subscriber: Subscriber<Out>;
  readonly segment: Segment;
  readonly state: State;
}

interface Handlers<In> extends Partial<SegmentListener> {
  next(value: In): void;
  /** Left out, it completes with its source. */
  complete?(): void;
  /** Whether it has nothing more to give, as its state stands. */
  readonly isSpent?: boolean;
}

interface Definition<In, Out, State> {
  readonly name: string;
  /** A new one for each subscription. A field that starts as undefined may hold anything. */
  state(): State;
  /** Set if it passes on what its actions emit. */
  readonly relaysProgress?: boolean;
  handlers(working: Working<Out, State>): Handlers<In>;
}

/** An operator that keeps its state in a segment of the effect that it is subscribed in. */
export function defineOperator<In, Out, State extends object>(
  definition: Definition<In, Out, State>,
): OperatorFunction<In, Out> {
  const { name, relaysProgress = false } = definition;
  return (source) =>
    new Observable<Out>((subscriber) => {
      const pipeline = pipelineAround(subscriber);
      if (pipeline === undefined) noteSharedState();
      const wantsProgress = relaysProgress && !dropsValues(subscriber);
      const first = definition.state();
      const segment = pipeline?.claim(name, first, wantsProgress) ?? new Segment(undefined, name, first, wantsProgress);
      const handlers = definition.handlers({ subscriber, segment, state: (segment.state ?? first) as State });
      const { next, complete = () => subscriber.complete() } = handlers;
      const isOver = segment.ended || handlers.isSpent;
      segment.bind(subscriber, handlers as SegmentListener);
      const hear = tap<In>({
        next: pipeline ? (value) => pipeline.emit(next, value) : next,
        complete() {
          pipeline?.reshape();
          if (!isOver) complete();
        },
      });
      // Made of RxJS's own operators, so that upstream can find the effect, and a synchronous source can be cut short.
      // One that is over subscribes too, since the segments upstream must be claimed in their turn.
      source.pipe(hear, ignoreElements(), concatWith(NEVER)).subscribe(subscriber);
      if (isOver) subscriber.complete();
    });
}
