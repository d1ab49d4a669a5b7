import type { Evaluate } from '../expressions/scope.ts';
import { describeValue } from '../plain-data.ts';
import type { Activity } from '../runner/activity.ts';
import { Loop, Parallel, SubChart } from '../runner/branches.ts';
import { Resume } from '../runner/resume.ts';
import type { Thread } from '../runner/thread.ts';
import { ConditionWait, EventWait, Idle } from '../runner/waits.ts';
import { didYouMean } from '../suggest.ts';
import { controlSignatures as signatures } from './control-signatures.ts';
import { type DefineNode, defineNodeKind, type NodeKind } from './define-node.ts';

const defineNode = defineNodeKind as DefineNode<Thread, Activity>;
const IDLE = new Idle();
const RESUME = new Resume();

function isChoice(outcome: string): boolean {
  return outcome !== 'error' && outcome !== 'interrupted';
}

function pickOutcome(thread: Thread, weights: Readonly<Record<string, unknown>> = {}): string {
  const weightOf = (outcome: string): number => {
    const weight = Object.hasOwn(weights, outcome) ? weights[outcome] : 1;
    if (typeof weight === 'number' && weight >= 0 && weight < Infinity) return weight;
    throw new RangeError(`random: the weight of "${outcome}" must be a number from 0 up, not ${describeValue(weight)}`);
  };
  // Sorted, so that the order in which a file lists the edges does not change the run.
  const outcomes = [...new Set([...thread.node.next.keys(), ...Object.keys(weights)])]
    .filter((outcome) => isChoice(outcome) && weightOf(outcome) > 0)
    .sort();
  if (outcomes.length === 0) throw new RangeError('random: no outcome is wired with a weight above 0');
  let rest = thread.worldView.random() * outcomes.reduce((sum, outcome) => sum + weightOf(outcome), 0);
  for (const outcome of outcomes) {
    rest -= weightOf(outcome);
    if (rest < 0) return outcome;
  }
  return outcomes[outcomes.length - 1];
}

function subChart(thread: Thread, name: string, given: Readonly<Record<string, unknown>> = {}): SubChart {
  const program = thread.run.runner.host.subChart(name);
  const declared = program.chart.vars ?? {};
  for (const key of Object.keys(given)) {
    if (Object.hasOwn(declared, key)) continue;
    throw new TypeError(`run: "${name}" has no variable "${key}"${didYouMean(key, Object.keys(declared))}`);
  }
  return new SubChart(program, { ...declared, ...given });
}

/** The built-in kinds that need no scene. */
export const controlNodes: readonly NodeKind[] = [
  defineNode({ ...signatures.wait, run: ({ ms }, { run }) => run.runner.host.createTimer(run.actor, ms) }),
  defineNode({
    ...signatures.waitFor,
    run: ({ event, timeoutMs, if: condition }, thread) =>
      timeoutMs === undefined
        ? EventWait.shared(thread.node, event, condition)
        : new EventWait(thread, event, timeoutMs, condition),
  }),
  defineNode({ ...signatures.waitUntil, run: (args, thread) => new ConditionWait(thread, args.if, args.timeoutMs) }),
  defineNode({ ...signatures.idle, run: () => IDLE }),
  defineNode({ ...signatures.mark, run: () => undefined }),
  defineNode({ ...signatures.branch, run: (args, thread) => (args.if(thread) ? 'yes' : 'no') }),
  defineNode({
    ...signatures.switch,
    run: ({ value }, { node }) => {
      const outcome = typeof value === 'object' && value !== null ? 'default' : String(value);
      return node.next.has(outcome) && isChoice(outcome) ? outcome : 'default';
    },
  }),
  defineNode({ ...signatures.random, run: ({ weights }, thread) => pickOutcome(thread, weights) }),
  defineNode({ ...signatures.repeat, run: ({ times }) => new Loop(times, null) }),
  defineNode({ ...signatures.forEach, run: ({ list, as }) => new Loop(list.length, { list: [...list], as }) }),
  defineNode({ ...signatures.all, run: () => new Parallel(false) }),
  defineNode({ ...signatures.race, run: () => new Parallel(true) }),
  defineNode({ ...signatures.run, run: ({ flow, vars }, thread) => subChart(thread, flow, vars) }),
  defineNode({ ...signatures.finish, run: ({ outcome }, thread) => thread.run.runner.finish(thread, outcome) }),
  defineNode({ ...signatures.resume, run: () => RESUME }),
  defineNode({ ...signatures.set, run: (args, thread) => (args as { assign: Evaluate<void> }).assign(thread) }),
];
