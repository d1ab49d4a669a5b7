import { button, setText } from '../widgets/dom.ts';

const STORAGE_KEY = 'flowstage:inspector:theme';

/** Where storage is refused, the choice lasts as long as the page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The theme follows the system until this button is used. */
export function createThemeButton(root: HTMLElement, signal: AbortSignal): HTMLElement {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let chosen = withStorage((storage) => storage.getItem(STORAGE_KEY));
  const isDark = (): boolean => (chosen ? chosen === 'dark' : system.matches);
  const apply = (): void => {
    root.dataset.theme = isDark() ? 'dark' : 'light';
    setText(toggle, isDark() ? 'Light theme' : 'Dark theme');
  };
  const toggle = button('', () => {
    const theme = isDark() ? 'light' : 'dark';
    chosen = theme;
    withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
    apply();
  });
  system.addEventListener('change', apply, { signal });
  apply();
  return toggle;
}
