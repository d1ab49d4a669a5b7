import { element, setAttribute, setText } from './dom.ts';

const ROW_HEIGHT = 26;
const SPARE_ROWS = 4;

export interface ListItem {
  readonly id: number;
  readonly name: string;
  readonly detail: string;
}

/** A list box that keeps only the rows in view in the document. The selection follows the arrow keys. */
export class VirtualList {
  readonly element: HTMLElement;
  readonly #content = element('div', 'rows', { role: 'presentation' });
  readonly #rows = new Map<number, HTMLElement>();
  readonly #prefix = `fs-${crypto.getRandomValues(new Uint32Array(1))[0]}-`;
  readonly #choose: (id: number) => void;
  #items: readonly ListItem[] = [];
  #selected: number | undefined;

  constructor(label: string, choose: (id: number) => void) {
    this.#choose = choose;
    const events = { scroll: () => this.#draw(), keydown: (event: KeyboardEvent) => this.handleKey(event) };
    this.element = element('div', 'body list', { role: 'listbox', tabindex: 0, 'aria-label': label, ...events });
    this.element.append(this.#content);
  }

  show(items: readonly ListItem[], selected: number | undefined): void {
    const moved = selected !== this.#selected;
    this.#items = items;
    this.#selected = selected;
    this.#content.style.height = `${items.length * ROW_HEIGHT}px`;
    if (moved) this.#reveal();
    this.#draw();
  }

  handleKey(event: KeyboardEvent): void {
    const last = this.#items.length - 1;
    const at = this.#selectedIndex();
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    const moves = { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + page, PageUp: at - page, Home: 0, End: last };
    if (!Object.hasOwn(moves, event.key) || last < 0) return;
    event.preventDefault();
    this.#choose(this.#items[Math.max(0, Math.min(moves[event.key as keyof typeof moves], last))].id);
  }

  #selectedIndex(): number {
    return this.#items.findIndex(({ id }) => id === this.#selected);
  }

  #reveal(): void {
    const top = this.#selectedIndex() * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.element;
    if (top >= 0) this.element.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
  }

  #draw(): void {
    const { clientHeight } = this.element;
    // After a search, the rows of the longer list still hold the scroll position beyond the end.
    const scrollTop = Math.min(this.element.scrollTop, this.#items.length * ROW_HEIGHT - clientHeight);
    const first = Math.max(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const count = Math.ceil(Math.min(clientHeight, innerHeight) / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const shown = this.#items.slice(first, first + count);
    for (const [id, row] of this.#rows) {
      if (shown.some((item) => item.id === id)) continue;
      row.remove();
      this.#rows.delete(id);
    }
    for (const [offset, { id, name, detail }] of shown.entries()) {
      const row = this.#rows.get(id) ?? this.#createRow(id);
      const there = this.#content.children[offset] ?? null;
      if (there !== row) this.#content.insertBefore(row, there);
      row.style.top = `${(first + offset) * ROW_HEIGHT}px`;
      setText(row.children[0], name);
      setText(row.children[1], detail);
      setAttribute(row, 'aria-selected', id === this.#selected);
      setAttribute(row, 'aria-posinset', first + offset + 1);
      setAttribute(row, 'aria-setsize', this.#items.length);
    }
    setAttribute(this.element, 'aria-activedescendant', this.#rows.get(this.#selected ?? -1)?.id ?? '');
  }

  #createRow(id: number): HTMLElement {
    const attributes = { role: 'option', id: this.#prefix + id, click: () => this.#choose(id) };
    const row = element('div', 'row', attributes, element('span', 'name'), element('span', 'detail'));
    row.style.height = `${ROW_HEIGHT}px`;
    this.#rows.set(id, row);
    return row;
  }
}
