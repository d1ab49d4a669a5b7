import { messageOf } from '../../../runtime/kernel/errors.ts';
import { element, setText } from './dom.ts';

/** A row of controls. What `submit` throws is shown under it, and what was typed stays. */
export function createForm(submit: () => void, ...controls: Node[]): HTMLFormElement {
  const fault = element('p', 'fault', { role: 'alert' });
  const attempt = (event: Event): void => {
    event.preventDefault();
    try {
      submit();
      setText(fault, '');
    } catch (error) {
      setText(fault, messageOf(error));
    }
  };
  return element('form', '', { submit: attempt }, element('div', 'bar', {}, ...controls), fault);
}

export function submitButton(text: string): HTMLButtonElement {
  return element('button', 'button', { type: 'submit' }, text);
}

export function choice(label: string, options: Readonly<Record<string, string>>): HTMLSelectElement {
  const made = Object.entries(options).map(([value, text]) => new Option(text, value));
  return element('select', 'button', { 'aria-label': label }, ...made);
}
