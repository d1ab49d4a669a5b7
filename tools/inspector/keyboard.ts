import type { Toolbar } from './panels/toolbar.ts';

/** Controls after whose use with a pointer the keys should steer the game again. */
const PASSING_CONTROLS = '.fs-toolbar :is(button, input), .fs-banner button';

/** Shares the keyboard between the inspector and the game, so that no key acts on both. */
export function shareKeyboard(root: HTMLElement, toolbar: Toolbar, focusGame: () => void, signal: AbortSignal): void {
  const runShortcut = (event: KeyboardEvent): void => {
    const control = toolbar.shortcuts.get(event.key);
    if (!control || event.ctrlKey || event.altKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    control.click();
  };
  const keepFromGame = (event: KeyboardEvent): void => {
    if ((event.target as Element).closest('.fs-game')) return;
    if (event.key === 'Escape') focusGame();
    if (event.defaultPrevented || ['Escape', 'Tab', 'Enter', ' '].includes(event.key)) event.stopPropagation();
  };
  const handBack = (event: MouseEvent): void => {
    // A click made with a key has no count.
    if (event.detail > 0 && (event.target as Element).closest(PASSING_CONTROLS)) focusGame();
  };
  let byPointer = false;
  const note = (event: Event): void => {
    byPointer = event.type === 'pointerdown';
  };
  window.addEventListener('keydown', runShortcut, { signal, capture: true });
  root.addEventListener('keydown', keepFromGame, { signal });
  root.addEventListener('click', handBack, { signal });
  for (const type of ['pointerdown', 'keydown']) toolbar.element.addEventListener(type, note, { signal });
  toolbar.element.addEventListener('change', () => byPointer && focusGame(), { signal });
}
