import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { Session } from '../session/session.ts';
import { element, field, setText } from '../widgets/dom.ts';
import { choice, createForm, submitButton } from '../widgets/form.ts';
import type { Tab } from '../widgets/tabs.ts';
import { nameOf } from './actors.ts';

function readData(text: string): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch (error) {
    throw new Error(`The data is not JSON: ${messageOf(error)}`);
  }
}

/** Sends an event by hand. */
export function createSendPanel(session: Session): Tab {
  const name = field('Event name');
  const data = field('Event data', { placeholder: 'JSON data (optional)' });
  const target = choice('Send to', { selected: 'to the selected', all: 'to everything' });
  const result = element('p', 'empty', { role: 'status' }, 'The event arrives at the next step, and is recorded.');
  const send = (): void => {
    const event = name.value.trim();
    const actor = target.value === 'selected' ? session.selected : undefined;
    if (!event) throw new Error('Give the event a name.');
    if (target.value === 'selected' && !actor) throw new Error('Select an object first, or send it to everything.');
    session.send(event, readData(data.value), actor?.id);
    setText(result, `Sent ${event} to ${actor ? nameOf(actor) : 'everything'}, for step ${session.step + 1}.`);
  };
  const form = createForm(send, name, data, target, submitButton('Send'));
  const draw = (): void =>
    setText(target.options[0], `to ${session.selected ? nameOf(session.selected) : 'the selected'}`);
  return { title: 'Send event', element: element('div', 'body', {}, form, result), draw };
}
