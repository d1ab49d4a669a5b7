type Child = Node | string;
type Attributes = Readonly<Record<string, string | number | boolean | ((event: never) => void)>>;

/**
 * Makes an element. Classes get the prefix `fs-`, functions become listeners, and strings become text:
 * nothing in the inspector is ever parsed as markup.
 */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classes = '',
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (classes) made.className = classes.replace(/\S+/g, 'fs-$&');
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') made.addEventListener(name, value as EventListener);
    else if (value !== false) made.setAttribute(name, value === true ? '' : String(value));
  }
  made.append(...children);
  return made;
}

export function button(text: string, click: () => void, attributes: Attributes = {}, classes = ''): HTMLButtonElement {
  return element('button', `button ${classes}`, { type: 'button', click, ...attributes }, text);
}

/** A text field whose label is also its placeholder, unless it is given another. */
export function field(label: string, attributes: Attributes = {}): HTMLInputElement {
  const plain = { spellcheck: 'false', autocomplete: 'off', autocapitalize: 'off' };
  return element('input', 'field', { 'aria-label': label, placeholder: label, ...plain, ...attributes });
}

/** A titled region, with its own controls beside the title. */
export function panel(name: string, title: string, controls: Child[], ...body: Child[]): HTMLElement {
  const head = element('div', 'head', {}, element('h2', '', {}, title), ...controls);
  return element('section', `panel ${name}`, { 'aria-label': title }, head, ...body);
}

/** Leaves equal text alone, so that a selection in it survives and the browser lays nothing out. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function setAttribute(target: Element, name: string, value: string | number | boolean): void {
  if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
}

/** Gives a function that draws only when its key differs from the last one. */
export function whenChanged(): (key: unknown, draw: () => void) => void {
  let last: unknown = Symbol();
  return (key, draw) => {
    if (Object.is(key, last)) return;
    last = key;
    draw();
  };
}
