import { Keys } from '../../../features/input/keys.ts';
import { identifyKey, keyCodeOf, modifiersOf } from '../../pixi/input/key-names.ts';
import { engine, isBefore } from '../game.ts';
import { dispatch } from '../objects/index.ts';
import { cancel } from './browser-defaults.ts';

/** The codes of the keys that are down. The world keeps their names. */
const codesDown = new Set<number>();
/** The keys whose press the game consumed, so that their repeats do not scroll the page either. */
const consumed = new Set<number>();
const namesDown = engine.part(Keys).names;

function pressKey(event: KeyboardEvent): void {
  const key = identifyKey(event);
  if (!codesDown.has(key.keyCode) || isBefore('3.8')) {
    codesDown.add(key.keyCode);
    namesDown.add(key.keyName);
    if (dispatch('onKeyDown', { ...key, ...modifiersOf(event) })) consumed.add(key.keyCode);
    else consumed.delete(key.keyCode);
  }
  if (consumed.has(key.keyCode)) cancel(event);
}

function releaseKey(event: KeyboardEvent): void {
  const key = identifyKey(event);
  codesDown.delete(key.keyCode);
  namesDown.delete(key.keyName);
  if (dispatch('onKeyUp', { ...key, ...modifiersOf(event) })) cancel(event);
}

function typeCharacter(event: KeyboardEvent): void {
  const { charCode } = event;
  if (dispatch('onKeyPress', { charCode, charName: String.fromCharCode(charCode) })) cancel(event);
}

/** The page will not hear of the keys that are released while it lacks the focus. */
function loseFocus(): void {
  codesDown.clear();
  namesDown.clear();
  dispatch('onBlur', {});
}

export function listenToKeys(signal: AbortSignal): void {
  window.addEventListener('keydown', pressKey, { signal });
  window.addEventListener('keyup', releaseKey, { signal });
  window.addEventListener('keypress', typeCharacter, { signal });
  window.addEventListener('blur', loseFocus, { signal });
  window.addEventListener('focus', () => dispatch('onFocus', {}), { signal });
}

export const keyMembers = {
  isKeyDown: (key: unknown) => namesDown.has(key as string) || codesDown.has(Number(key)),
  getKeyName: (keyCode: unknown) => identifyKey({ keyCode: Number(keyCode) }).keyName,
  getKeyCode: (name: unknown) => keyCodeOf(String(name)),
};
