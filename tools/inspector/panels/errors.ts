import { GameError } from '../../../runtime/index.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { Session } from '../session/session.ts';
import { button, element, whenChanged } from '../widgets/dom.ts';
import type { Tab } from '../widgets/tabs.ts';

const MOST_KEPT = 50;

/** The game's errors. One that comes again, at another step or in a replay, is listed once. */
export class ErrorsPanel implements Tab {
  readonly title = 'Errors';
  readonly element = element('div', 'body');
  readonly #session: Session;
  readonly #errors = new Map<string, unknown>();
  readonly #ifChanged = whenChanged();
  #revision = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  add(error: unknown): void {
    const parts = error instanceof GameError ? [error.object, error.chart, error.node, error.cause] : [error];
    const key = parts.map(messageOf).join('\n');
    if (this.#errors.has(key)) return;
    if (this.#errors.size >= MOST_KEPT) this.#errors.delete([...this.#errors.keys()][0]);
    this.#errors.set(key, error);
    this.#revision += 1;
  }

  clear(): void {
    this.#errors.clear();
    this.#revision += 1;
  }

  count(): number {
    return this.#errors.size;
  }

  draw(): void {
    this.#ifChanged(this.#revision, () => {
      const rows = [...this.#errors.values()].map((error) => {
        const row = element('li', 'item', {}, element('span', '', {}, messageOf(error)));
        if (error instanceof GameError) row.append(button('Go to step', () => this.#session.seek(error.step)));
        return row;
      });
      const shown = rows.length > 0 ? element('ul', 'items', {}, ...rows) : element('p', 'empty', {}, 'No errors.');
      this.element.replaceChildren(shown);
    });
  }
}
