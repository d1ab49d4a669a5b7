import { fileURLToPath } from 'node:url';
import { loadProject } from '../../tools/cli/project/load-project.ts';

export const SCENE = fileURLToPath(new URL('../../examples/night-watch/night-watch.scene.json', import.meta.url));

/** The game as the command builds it, on its title screen. */
export const openGame = async () => (await loadProject(SCENE)).createWorld();

/** The centre of a tile of the floor plan. */
export const tile = (column: number, row: number) => ({ x: (column - 14.5) * 32, y: (row - 9) * 32 });

/** Hold a key for some steps, tap a point and let the steps pass, or only wait. */
export interface Move {
  key?: string;
  tap?: { x: number; y: number };
  steps: number;
}

/** Waits for a gap in the patrols, then goes round the museum clockwise without being seen. */
export const WIN_BY_KEYS: Move[] = [
  { key: 'space', steps: 1 },
  { steps: 780 },
  { key: 'left', steps: 10 },
  { key: 'up', steps: 180 },
  { key: 'down', steps: 50 },
  { key: 'right', steps: 130 },
  { key: 'up', steps: 50 },
  { key: 'down', steps: 50 },
  { key: 'right', steps: 190 },
  { key: 'up', steps: 30 },
  { key: 'a', steps: 30 },
  { key: 's', steps: 120 },
  { key: 'd', steps: 10 },
  { key: 's', steps: 30 },
  { key: 'a', steps: 180 },
  { key: 'w', steps: 10 },
  { key: 'a', steps: 110 },
  { key: 's', steps: 40 },
];

/** Goes the other way round, and outruns an alarm. */
export const WIN_BY_TAPS: Move[] = [
  { tap: tile(14, 9), steps: 360 },
  { tap: tile(26, 13), steps: 310 },
  { tap: tile(26, 4), steps: 150 },
  { tap: tile(14, 4), steps: 210 },
  { tap: tile(3, 4), steps: 190 },
  { tap: tile(4.5, 18), steps: 180 },
];

/** Stands in the way of a patrol. */
export const LOSE: Move[] = [
  { key: 'space', steps: 1 },
  { key: 'up', steps: 14 },
  { tap: tile(11, 14), steps: 400 },
];

export function play(world, moves: Move[]): void {
  for (const { key, tap, steps } of moves) {
    if (key) world.input('onKeyDown', { keyName: key });
    if (tap) for (const name of ['onMouseDown', 'onMouseUp']) world.input(name, { screenPosition: tap });
    world.step(steps);
    if (key) world.input('onKeyUp', { keyName: key });
  }
}

/** All that the game's future depends on, as JSON text. It is self-contained, so that a page can run it too. */
export function describeGame(world): string {
  const objects = world.objects().map((object) => ({
    name: object.getName(),
    position: object.getPosition(),
    velocity: object.getVelocity(),
    state: object.state,
    behaviors: object.getBehaviors().map((behavior) => behavior.state),
    flow: object.getFlowStatus(),
    offsets: object.serialize().spriteOffsets,
  }));
  return JSON.stringify({ step: world.stepCount, state: world.state, objects }, null, 1);
}
