import { button, element, setAttribute, setText } from './dom.ts';

export interface Tab {
  readonly title: string;
  readonly element: HTMLElement;
  /** A number to show beside the title, if it is above 0. */
  count?(): number;
  draw(): void;
}

/** Shows one of several panels, and draws only that one. */
export function createTabs(label: string, tabs: readonly Tab[]): { element: HTMLElement; draw(): void } {
  let current = 0;
  const badges = tabs.map(() => element('span', 'badge'));
  const buttons = tabs.map((tab, index) => {
    const made = button(tab.title, () => open(index), { role: 'tab', 'data-tab': tab.title }, 'tab');
    made.append(badges[index]);
    setAttribute(tab.element, 'role', 'tabpanel');
    setAttribute(tab.element, 'aria-label', tab.title);
    return made;
  });
  const mark = (): void => {
    for (const [index, tab] of tabs.entries()) {
      tab.element.hidden = index !== current;
      buttons[index].tabIndex = index === current ? 0 : -1;
      setAttribute(buttons[index], 'aria-selected', index === current);
    }
  };
  const draw = (): void => {
    for (const [index, tab] of tabs.entries()) setText(badges[index], String(tab.count?.() || ''));
    tabs[current].draw();
  };
  const open = (index: number): void => {
    current = index;
    mark();
    draw();
  };
  const keydown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    event.preventDefault();
    open((current + (key === 'ArrowLeft' ? tabs.length - 1 : 1)) % tabs.length);
    buttons[current].focus();
  };
  mark();
  const head = element('div', 'head tablist', { role: 'tablist', 'aria-label': label, keydown }, ...buttons);
  const pages = tabs.map((tab) => tab.element);
  return { element: element('section', 'panel tabs', { 'aria-label': label }, head, ...pages), draw };
}
