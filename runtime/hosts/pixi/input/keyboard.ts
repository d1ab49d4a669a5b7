import { Controls } from '../../../features/controls/controls.ts';
import { usualCodeOf } from '../../../features/input/keys.ts';
import type { KeyData } from '../../../scene/event-types.ts';
import type { Host } from '../host.ts';
import { keysDownIn } from './down.ts';
import { identifyKey, keyCodeOf, modifiersOf, NO_MODIFIERS } from './key-names.ts';

const SCROLLING_KEYS = ['left', 'up', 'right', 'down', 'space'];
const MODIFIER_KEYS = ['shift', 'ctrl', 'alt', 'meta'];
const BUTTONS = 'button, summary, input:is([type=button], [type=submit], [type=reset], [type=checkbox])';

/** Whether the control that has the focus needs the key. */
function belongsToPage(event: KeyboardEvent, keyName: string): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches(BUTTONS)) return keyName === 'space' || keyName === 'enter';
  return target.isContentEditable || target.matches('input, textarea, select');
}

function characterOf({ key = '', ctrlKey, altKey, metaKey }: KeyboardEvent): string | undefined {
  // Ctrl with Alt is how Windows reports AltGr, which types.
  if (metaKey || (ctrlKey && !altKey)) return undefined;
  if (key === 'Enter') return '\r';
  return [...key].length === 1 ? key : undefined;
}

/** Keyboards on a screen, and events that a script makes, may give no code. */
function keyOf(event: KeyboardEvent): KeyData {
  const { code } = event;
  return { ...identifyKey(event), ...(code && code !== 'Unidentified' && { code }) };
}

const placeOf = ({ code, keyName }: KeyData): string => code ?? usualCodeOf(keyName);

/** By key name: what the host does with a key in place of sending it to the world. */
export type Shortcuts = ReadonlyMap<string, () => void>;

/** Gives the world keys and focus. Each `onKeyDown` is followed by one `onKeyUp`, whatever happens. */
export function listenToKeys(host: Host, canvas: HTMLCanvasElement, shortcuts?: Shortcuts): void {
  const { signal } = host;
  const source: GlobalEventHandlers = host.settings.keyboard === 'page' ? window : canvas;
  /** By physical key, since a key's name can change while it is down. */
  const held = new Map<string, KeyData>();

  const release = (id: string, modifiers = NO_MODIFIERS): void => {
    const key = held.get(id);
    held.delete(id);
    if (key !== undefined) host.send('onKeyUp', { ...key, ...modifiers });
  };
  const releaseAll = (): void => {
    for (const id of held.keys()) release(id);
  };
  const down = (event: KeyboardEvent): void => {
    const key = keyOf(event);
    if (event.isComposing || belongsToPage(event, key.keyName)) return;
    const shortcut = event.ctrlKey || event.altKey || event.metaKey ? undefined : shortcuts?.get(key.keyName);
    if (shortcut !== undefined) {
      event.preventDefault();
      if (!event.repeat) shortcut();
      return;
    }
    if (SCROLLING_KEYS.includes(key.keyName) && !event.altKey && !event.metaKey) event.preventDefault();
    const id = placeOf(key);
    // A game that binds Tab or F1 does not want what the browser does with it.
    const controls = host.engine.part(Controls);
    const isPlain = !event.ctrlKey && !event.altKey && !event.metaKey;
    if (isPlain && (controls.uses(id) || controls.uses(key.keyName))) event.preventDefault();
    if (event.repeat || held.has(id)) return;
    host.send('onKeyDown', { ...key, ...modifiersOf(event) });
    held.set(id, key);
    const charName = characterOf(event);
    if (charName !== undefined) host.send('onKeyPress', { charCode: charName.codePointAt(0), charName });
  };
  const up = (event: KeyboardEvent): void => {
    release(placeOf(keyOf(event)), modifiersOf(event));
    if (event.key !== 'Meta') return;
    // macOS does not report keys that came up while Command was down.
    for (const [id, { keyName }] of held) if (!MODIFIER_KEYS.includes(keyName)) release(id, modifiersOf(event));
  };
  const blur = (): void => {
    releaseAll();
    host.send('onBlur');
  };

  source.addEventListener('keydown', down, { signal });
  window.addEventListener('keyup', up, { signal, capture: true });
  source.addEventListener('blur', blur, { signal });
  source.addEventListener('focus', () => host.send('onFocus'), { signal });
  host.onClose(releaseAll);
  host.whenOutOfDate(() => {
    const believed = keysDownIn(host.engine);
    // Pressing a held key again would repeat whatever it did, and that may have been to load the save.
    for (const code of held.keys()) if (!believed.has(code)) held.delete(code);
    for (const [code, keyName] of believed) {
      if (!held.has(code)) host.send('onKeyUp', { keyCode: keyCodeOf(keyName), keyName, code, ...NO_MODIFIERS });
    }
  });

  // So that a click on the game takes the focus from a text field.
  if (canvas.hasAttribute('tabindex')) return;
  canvas.tabIndex = 0;
  host.onClose(() => canvas.removeAttribute('tabindex'));
}
