import { expect } from 'vitest';
import { stage } from '../stage.ts';

/** Saves a world, and restores the text in a new one that has the given options. */
export function reopen(world, options = {}, restoreOptions = {}) {
  const save = world.snapshot();
  expect(world.saveGaps()).toEqual({ unsaved: save.unsaved, restarted: save.restarted });
  const scene = stage(options);
  scene.world.restore(JSON.stringify(save), restoreOptions);
  return { ...scene, save };
}

export const wait = (ms, next?) => ({ do: 'wait', with: { ms }, ...(next && { next }) });
export const chart = (nodes, more = {}) => ({ flow: 1, name: 'guard', nodes, ...more });
