import { stage } from '../../runtime/stage.ts';

/** A node. `next` is an id, or outcomes to ids. */
export const node = (kind, args, next, on) => ({
  do: kind,
  ...(args && { with: args }),
  ...(next && { next }),
  ...(on && { on }),
});
export const say = (text, next) => node('log', { text }, next);
export const wait = (ms, next, on) => node('wait', { ms }, next, on);
export const chart = (nodes, more = {}) => ({ flow: 1, nodes, ...more });

/** Runs a chart on an object named `actor`. The log has what it says, and its end. */
export function start(nodes, { world: options, object, before, ...more } = {}) {
  const scene = stage(options);
  scene.world.trace$.subscribe((entry) => entry.type === 'log' && scene.note(entry.text));
  const actor = scene.add({ name: 'actor', ...object });
  actor.event$('onFlowChartEnd').subscribe(({ outcome }) => scene.note(`end ${outcome}`));
  before?.({ ...scene, actor });
  actor.setFlowChart(chart(nodes, more));
  return { ...scene, actor };
}

/** The log of a chart that runs for some steps with no fault. */
export function logOf(nodes, steps = 0, options = {}) {
  const { world, log, errors } = start(nodes, options);
  world.step(steps);
  if (errors.length > 0) throw errors[0];
  return log;
}
