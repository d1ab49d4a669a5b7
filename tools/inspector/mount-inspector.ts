import type { MountOptions, Stage } from '../../runtime/hosts/pixi/index.ts';
import type { FlowChart, World } from '../../runtime/index.ts';
import { oneOf, refuse } from '../../runtime/kernel/require.ts';
import { GameView } from './game/game-view.ts';
import { Overlay } from './game/overlay.ts';
import { actorAt } from './game/picking.ts';
import { createSession } from './session/index.ts';
import type { BuildWorld, Session } from './session/session.ts';
import { watchBuild } from './session/watched-build.ts';
import { whenChanged } from './widgets/dom.ts';
import { createWorkbench } from './workbench.ts';

/** What to inspect. Give `world`, `build`, or both. */
export interface InspectorOptions {
  /** Default: what `build` makes with `seed`, at 60 steps a second. */
  readonly world?: World<object>;
  /** Makes the game afresh. With it any game can be rewound and restarted; without it, one whose saves are exact. */
  readonly build?: BuildWorld;
  /** The seed that `build` is given for the first world. Default 1. */
  readonly seed?: number | string;
  /** How the game is shown, as for `mount`. The inspector does the stepping. */
  readonly mount?: MountOptions;
  /** The stage of a `world` that is mounted already. Only the panels are then put in the element. */
  readonly stage?: Stage;
  /** Whether to start paused. */
  readonly paused?: boolean;
}

/** A mounted inspector. */
export interface Inspector {
  /** What the panels show and control: time, selection, breakpoints and recordings. */
  readonly session: Session;
  /** The present world. A restart or an import replaces it, and so may a rewind by replay. */
  readonly world: World<object>;
  /** The present stage, which is replaced with the world. */
  readonly stage: Stage;
  /** Changes a chart in the running game. An invalid one throws, and the old one runs on. */
  reloadChart(chart: FlowChart): void;
  /** Shows text, such as the located errors of an edit, in a banner. `null` takes it away. */
  showProblem(text: string | null): void;
  /** Starts the game afresh. If the build fails it rejects, and the old game runs on. */
  restart(build?: BuildWorld, options?: { readonly offerReplay?: boolean }): Promise<void>;
  /** Shows the running game with some `mount` options changed, such as `background`. The world is kept. */
  remount(options: MountOptions): Promise<void>;
  /** Takes the inspector away, and the game if the inspector mounted it. A stage that it was given runs on. */
  unmount(): void;
}

async function firstWorld(target: HTMLElement, options: InspectorOptions): ReturnType<typeof watchBuild> {
  if (!(target instanceof HTMLElement)) refuse('mountInspector: the target', 'an element', target);
  const { world, build, stage, mount, seed = 1 } = options ?? {};
  if (!world && typeof build !== 'function')
    throw new TypeError('mountInspector: give it a world, or a build function');
  for (const key of Object.keys(options)) {
    oneOf(['world', 'build', 'seed', 'mount', 'stage', 'paused'], key, 'each option of mountInspector');
  }
  if (stage && (build || mount)) {
    throw new TypeError(
      'mountInspector: a stage goes with its world alone; to use build or mount, leave the stage out',
    );
  }
  return world ? { world, log: undefined } : watchBuild(build as BuildWorld, { seed, stepsPerSecond: 60 });
}

/** A stage that is told to stop draws its step exactly, with no glide, so that the picture agrees with the panels. */
function showExactStep(stage: Stage): void {
  stage.autoStep = true;
  stage.autoStep = false;
}

/**
 * Shows a game in an element, with the inspector beside it. It resolves once the first frame is drawn.
 * If it rejects, nothing is left behind.
 */
export async function mountInspector(target: HTMLElement, options: InspectorOptions): Promise<Inspector> {
  const { world, log } = await firstWorld(target, options);
  const session = createSession({ world, build: options.build, paused: options.paused }, log);
  let mountOptions = options.mount;
  const life = new AbortController();
  const { signal } = life;
  const onEnd = (end: () => void): void => signal.addEventListener('abort', end);
  const report = (error: unknown): void => {
    workbench.errors.add(error);
    mountOptions?.onError?.(error);
  };
  const view = options.stage ? undefined : new GameView({ ...options.mount, onError: report });
  const stage = (): Stage => (options.stage ?? view?.stage) as Stage;
  const overlay = new Overlay();
  const focusGame = (): void => stage()?.canvas.focus({ preventScroll: true });
  const workbench = createWorkbench(target, { session, overlay, game: view?.element, focusGame, signal });

  const listenForErrors = (world: World<object>) => world.error$.subscribe((error) => workbench.errors.add(error));
  let errors = listenForErrors(session.world);
  const worlds = session.world$.subscribe((world) => {
    errors.unsubscribe();
    errors = listenForErrors(world);
    view?.show(world).then(() => overlay.invalidate(), report);
  });
  const select = (event: PointerEvent): void => {
    // In a running game a plain press is the player's.
    if (event.button !== 0 || event.target !== stage()?.canvas || !(session.paused || event.altKey)) return;
    if (event.altKey) event.stopImmediatePropagation();
    const actor = actorAt(session.world, stage().canvas, event);
    if (actor) session.select(actor.id);
  };
  (view?.element ?? stage().canvas).addEventListener('pointerdown', select as EventListener, { signal, capture: true });

  const autoStep = options.stage?.autoStep ?? false;
  if (options.stage) options.stage.autoStep = false;
  onEnd(() => {
    for (const subscription of [worlds, errors]) subscription.unsubscribe();
    session.dispose();
    overlay.remove();
    view?.unmount();
    if (options.stage) options.stage.autoStep = autoStep;
  });
  await view?.show(session.world).catch((error: unknown) => {
    life.abort();
    throw error;
  });

  const ifRevised = whenChanged();
  const ifStopped = whenChanged();
  let lastFrameMs: number | undefined;
  const frame = (nowMs: number): void => {
    request = requestAnimationFrame(frame);
    const isShown = (): boolean => !view || view.world === session.world;
    if (isShown()) session.tick(Math.max(nowMs - (lastFrameMs ?? nowMs), 0));
    lastFrameMs = nowMs;
    if (signal.aborted) return;
    ifStopped(session.stop, () => session.stop?.actorId === undefined || session.select(session.stop.actorId));
    ifRevised(session.revision, () => overlay.invalidate());
    if (isShown()) {
      if (session.paused) showExactStep(stage());
      overlay.draw(session.world, stage().canvas, session.selected?.object);
    }
    workbench.draw(nowMs);
  };
  let request = requestAnimationFrame(frame);
  onEnd(() => cancelAnimationFrame(request));
  workbench.draw(0);

  return {
    session,
    get world() {
      return session.world;
    },
    get stage() {
      return stage();
    },
    reloadChart: (chart) => session.reloadChart(chart),
    showProblem: (text) => workbench.banners.problem.show(text),
    async restart(build, { offerReplay = false } = {}) {
      if (!view) throw new Error('restart: the inspector was given a stage, so it cannot show another world');
      await session.restart(build);
      workbench.errors.clear();
      workbench.banners.offerReplay(offerReplay);
      await view.ready;
    },
    async remount(changes) {
      if (!view) throw new Error('remount: the inspector was given a stage, so it cannot mount another');
      mountOptions = { ...mountOptions, ...changes };
      await view.remount({ ...mountOptions, onError: report });
      overlay.invalidate();
    },
    unmount: () => life.abort(),
  };
}
