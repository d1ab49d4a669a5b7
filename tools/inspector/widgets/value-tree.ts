import { element, setAttribute, setText } from './dom.ts';
import { entriesOf, preview } from './preview.ts';

const MOST_ROWS = 200;

class ValueRow {
  readonly element: HTMLElement;
  readonly opens: boolean;
  readonly #text = element('span', 'value');
  #inner: ValueTree | undefined;
  #value: unknown;

  constructor(key: string, opens: boolean) {
    this.opens = opens;
    const line = element(opens ? 'summary' : 'div', 'pair', {}, element('span', 'key', {}, key), this.#text);
    this.element = opens ? element('details', '', { toggle: () => this.show(this.#value) }, line) : line;
  }

  show(value: unknown): void {
    this.#value = value;
    const text = preview(value);
    setText(this.#text, text);
    setAttribute(this.#text, 'title', typeof value === 'number' ? value : text);
    setAttribute(this.#text, 'data-type', typeof value);
    if (!this.element.hasAttribute('open')) return;
    if (this.#inner === undefined) {
      this.#inner = new ValueTree();
      this.element.append(this.#inner.element);
    }
    this.#inner.show(value);
  }
}

/** The fields of a value, live. Rows are kept between draws, and what is closed is not read. */
export class ValueTree {
  readonly element = element('div', 'tree');
  #rows = new Map<string, ValueRow>();

  show(value: unknown): void {
    const entries = entriesOf(value, MOST_ROWS + 1);
    if (entries.length > MOST_ROWS) entries[MOST_ROWS] = ['…', `only the first ${MOST_ROWS} are shown`];
    const rows = new Map<string, ValueRow>();
    for (const [key, inner] of entries) {
      const opens = entriesOf(inner, 1).length > 0;
      // Two keys of a Map may read alike.
      const id = rows.has(key) ? `${key}\0${rows.size}` : key;
      const old = this.#rows.get(id);
      const row = old?.opens === opens ? old : new ValueRow(key, opens);
      row.show(inner);
      rows.set(id, row);
    }
    const wanted = [...rows.values()].map((row) => row.element);
    const { children } = this.element;
    if (wanted.length !== children.length || wanted.some((row, index) => row !== children[index])) {
      this.element.replaceChildren(...wanted);
    }
    this.#rows = rows;
  }
}
