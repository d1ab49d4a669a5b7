import { createWorld, SceneObject } from 'flowstage';

/** A world that collects its faults, with a log whose lines start with the step. */
export function stage(options = {}) {
  const world = createWorld(options);
  const errors = [];
  const log = [];
  world.error$.subscribe((error) => errors.push(error));
  const note = (text) => void log.push(`${world.stepCount} ${text}`);
  const add = (data = {}) => world.add(new SceneObject(data));
  const watch = (source$, name = '') =>
    source$.subscribe({
      complete: () => note(`${name}done`),
      error: (error) => note(`${name}${error.reason ?? error.message}`),
    });
  return { world, errors, log, note, add, watch };
}

export const box = (x = 20, y = x, more = {}) => ({ size: { x, y }, ...more });

export const clip = (frames, speed, more = {}) => ({ numCells: { x: frames, y: 1 }, speed, stopped: true, ...more });

export function collect(source$) {
  const values = [];
  source$.subscribe((value) => values.push(value));
  return values;
}

/** The actions that have started and not ended, by the trace. A second ending is listed as a fault. */
export function ledger(world) {
  const open = new Set();
  const faults = [];
  world.trace$.subscribe((entry) => {
    if (entry.type !== 'action') return;
    if (entry.status === 'start') open.add(entry.id);
    else if (!open.delete(entry.id)) faults.push(`${entry.kind} ${entry.id} ended again, as ${entry.status}`);
  });
  return { open, faults };
}
