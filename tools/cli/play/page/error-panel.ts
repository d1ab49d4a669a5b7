import { messageOf } from '../../../../runtime/kernel/errors.ts';
import { kindOfError } from '../../game/errors.ts';

const MOST_SHOWN = 50;

/** Shows errors over the game, always as text. Whatever nobody catches comes here too. */
export class ErrorPanel {
  readonly #panel: HTMLElement;
  readonly #shown = new Set<string>();

  constructor(panel: HTMLElement) {
    this.#panel = panel;
    addEventListener('error', (event) => this.show(event.error ?? event.message));
    addEventListener('unhandledrejection', (event) => this.show(event.reason));
    panel.querySelector('button')?.addEventListener('click', () => {
      panel.hidden = true;
    });
  }

  /** The game could not start. The message has one error a line. */
  showFatal(error: unknown): void {
    this.#panel.classList.add('fatal');
    for (const line of messageOf(error).split('\n')) this.#add('The game cannot start', line);
  }

  /** The game carries on. An error that comes back on every step is shown once. */
  show(error: unknown): void {
    const kind = kindOfError(error);
    if (this.#shown.has(kind) || this.#shown.size >= MOST_SHOWN) return;
    this.#shown.add(kind);
    console.error(error);
    this.#add('Something went wrong in the game', messageOf(error));
  }

  clear(): void {
    this.#shown.clear();
    this.#panel.querySelector('ul')?.replaceChildren();
    this.#panel.classList.remove('fatal');
    this.#panel.hidden = true;
  }

  #add(heading: string, line: string): void {
    const place = document.createElement('b');
    place.textContent = /^.*?:\d+:\d+:/.exec(line)?.[0] ?? '';
    const item = document.createElement('li');
    item.append(place, line.slice(place.textContent.length));
    this.#panel.querySelector('ul')?.append(item);
    this.#panel.querySelector('h2')?.replaceChildren(heading);
    this.#panel.hidden = false;
  }
}
