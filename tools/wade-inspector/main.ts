import type { Stage } from '../../runtime/hosts/pixi/index.ts';
import type { SceneObject, World } from '../../runtime/index.ts';
import { type Inspector, mountInspector } from '../inspector/index.ts';

// The entry point of dist/wade-inspector.js, which adds `wade.flowstage.inspect` to a page that has dist/wade.js.

interface Wade {
  step(): void;
  draw(): void;
  getContainerName(): string | undefined;
  readonly flowstage: {
    readonly world: World;
    mayStep(): boolean;
    object(given: unknown): SceneObject;
    inspect?: typeof inspect;
  };
}

declare const wade: Wade;

function refuseSaves(): never {
  throw new Error('a WADE game keeps state in its own scripts');
}

/** The world as the inspector may use it: a step is the whole of WADE's, with its timers and main loops. */
function steppedBy(wadeStep: () => void): World {
  const { world, mayStep, object } = wade.flowstage;
  let dueSteps = 0;
  const step = (): void => {
    if (mayStep()) wadeStep();
  };
  const own: Record<PropertyKey, unknown> = {
    step,
    advance(elapsedMs: number): void {
      for (dueSteps += (elapsedMs * world.stepsPerSecond) / 1000; dueSteps >= 1; dueSteps--) step();
    },
    objects: () => world.objects().map(object),
    checkpoint: refuseSaves,
    saveGaps: refuseSaves,
    snapshot: refuseSaves,
    restore: refuseSaves,
  };
  return new Proxy(world, {
    get(_, key) {
      const value = Object.hasOwn(own, key) ? own[key] : Reflect.get(world, key);
      return typeof value === 'function' ? value.bind(world) : value;
    },
  });
}

function createDock(): HTMLElement {
  const dock = document.body.appendChild(document.createElement('div'));
  Object.assign(dock.style, { position: 'fixed', inset: '55% 0 0 0', zIndex: '10000', overflow: 'auto' });
  return dock;
}

/** Shows the inspector's panels in an element, or else over the bottom of the window, and hands it the game's clock. */
async function inspect(target?: HTMLElement): Promise<Inspector> {
  const div = document.getElementById(wade.getContainerName() ?? '');
  if (div === null) throw new Error('wade.flowstage.inspect: call wade.init first');
  // The game's canvases come and go with its layers, so the inspector gets one that lies over them all.
  const canvas = div.appendChild(document.createElement('canvas'));
  Object.assign(canvas.style, { position: 'absolute', inset: '0', width: '100%', height: '100%' });
  const dock = target ? undefined : createDock();
  const { step } = wade;
  const detach = (): void => {
    wade.step = step;
    canvas.remove();
    dock?.remove();
  };
  wade.step = () => {};
  try {
    const stage = { canvas, autoStep: false, draw: () => wade.draw() } as Stage;
    const inspector = await mountInspector(target ?? (dock as HTMLElement), { world: steppedBy(step), stage });
    const { unmount } = inspector;
    inspector.unmount = () => {
      unmount();
      detach();
    };
    return inspector;
  } catch (error) {
    detach();
    throw error;
  }
}

wade.flowstage.inspect = inspect;
