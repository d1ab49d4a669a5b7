import { configureAudio, load, runScript, setBasePath } from '../assets/index.ts';
import { attempt, wade } from '../game.ts';
import { positiveOr } from '../lenient.ts';
import { _, dispatch } from '../objects/index.ts';
import { listenToSensors, pollGamepads } from './devices.ts';
import { listenToKeys } from './keys.ts';
import { runLoop } from './loop.ts';
import { listenToPointers } from './pointers.ts';
import { openScreen } from './screen.ts';

export interface InitOptions {
  container?: string;
  input?: boolean;
  audio?: boolean;
  audioContext?: AudioContext;
  globalUnderscore?: boolean;
  forceReload?: boolean;
}

const page = globalThis as { _?: unknown };

let running: AbortController | undefined;
let input: AbortController | undefined;
let divWatcher: MutationObserver | undefined;
let startInput: (() => void) | undefined;
let appTimer: ReturnType<typeof setTimeout> | undefined;
let appTimerSeconds = 1;
let initialized = false;

function callApp(method: string): void {
  const { app } = wade;
  if (app && typeof app[method] === 'function') attempt(() => (app[method] as () => void)());
}

function scheduleAppTimer(): void {
  appTimer = setTimeout(() => {
    scheduleAppTimer();
    dispatch('onAppTimer', undefined);
  }, appTimerSeconds * 1000);
}

function listen(div: HTMLElement): void {
  input?.abort();
  input = new AbortController();
  listenToPointers(div, input.signal);
  listenToKeys(input.signal);
  listenToSensors(input.signal);
}

function constructApp(appData: unknown): boolean {
  // Looked up as a name, since a page's own `class App` is no field of the window.
  const App = attempt(() => new Function('return typeof App === "function" && App')());
  if (!App) {
    console.error('wade.init: there is no global constructor named App. The app script must define one.');
    return false;
  }
  const app = attempt((): Record<string, unknown> => new App());
  if (app === undefined) return false;
  wade.app = app;
  app.appData = appData || {};
  callApp('load');
  return true;
}

function start(div: HTMLElement, appScript: string, appData: unknown, options: InitOptions): void {
  stop();
  running = new AbortController();
  const { signal } = running;
  let constructed = false;
  initialized = false;
  startInput = () => listen(div);

  const prepare = (): void => {
    if (constructed && !initialized) {
      initialized = true;
      if (options.input !== false) listen(div);
      scheduleAppTimer();
      callApp('init');
    }
    if (input?.signal.aborted === false) attempt(pollGamepads);
  };
  const construct = (): void => {
    constructed = !signal.aborted && constructApp(appData);
    if (constructed) runLoop(prepare, signal);
  };
  const onLoad = (text: string): void => {
    runScript(text, appScript);
    construct();
  };
  openScreen(div);
  if (appScript) void load('script', appScript, { force: options.forceReload, onLoad });
  else construct();
}

/** A page may start the game before it has parsed the div, or make the div later. */
function whenThere(id: string, use: (div: HTMLElement) => void): void {
  const look = (): boolean => {
    const div = document.getElementById(id);
    if (div === null) return false;
    divWatcher?.disconnect();
    use(div);
    return true;
  };
  divWatcher?.disconnect();
  if (look()) return;
  divWatcher = new MutationObserver(look);
  divWatcher.observe(document, { childList: true, subtree: true, attributeFilter: ['id'] });
  const complain = (): void => {
    if (!document.getElementById(id)) console.error(`wade.init: the page has no element with the id "${id}" yet.`);
  };
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', complain, { once: true });
  else complain();
}

function init(appScript?: string | null, appData?: unknown, given?: InitOptions | null): void {
  const options = given ?? {};
  const script = appScript ? String(appScript) : '';
  if (script) setBasePath(script.replace(/[?#].*/, '').replace(/[^/\\]*$/, ''));
  // A page that has loaded Underscore or Lodash keeps it.
  if (options.globalUnderscore !== false) page._ ??= _;
  configureAudio(options);
  whenThere(options.container || 'wade_main_div', (div) => start(div, script, appData, options));
}

function stop(): void {
  divWatcher?.disconnect();
  running?.abort();
  input?.abort();
  clearTimeout(appTimer);
}

export const appMembers = {
  init,
  stop,
  isAppInitialized: () => initialized,
  stopInputEvents: () => input?.abort(),
  restartInputEvents: () => startInput?.(),
  setAppTimerInterval(seconds: unknown): void {
    appTimerSeconds = positiveOr(seconds, 1);
  },
};
