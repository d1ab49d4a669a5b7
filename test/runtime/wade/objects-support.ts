import { afterEach, beforeEach, vi } from 'vitest';
import { Assets } from '../../../runtime/features/images/assets.ts';
import { engine, wade as fields, world } from '../../../runtime/hosts/wade/game.ts';
import { dispatchOverlaps, dispatchUpdate, members } from '../../../runtime/hosts/wade/objects/index.ts';

export const wade = members;

/** What the game's code has thrown. */
export const thrown: unknown[] = [];

export function step(count = 1) {
  for (let i = 0; i < count; i++) {
    world.step();
    dispatchUpdate();
    dispatchOverlaps();
  }
}

export function useEmptyScene() {
  beforeEach(() => {
    thrown.length = 0;
    vi.stubGlobal('reportError', (error) => thrown.push(error));
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.spyOn(console, 'error').mockImplementation(() => {});
    engine.part(Assets).setImage('strip.png', { width: 80, height: 10 });
  });
  afterEach(() => {
    wade.clearScene();
    fields.app = 0;
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });
}
