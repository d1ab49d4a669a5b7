import { type ActorReport, inspectWorld } from '../../../runtime/index.ts';
import type { Session } from '../session/session.ts';
import { element, field, panel, setText } from '../widgets/dom.ts';
import { VirtualList } from '../widgets/virtual-list.ts';
import { nameOf } from './actors.ts';

/** What runs a chart comes first, and templates last. */
const rankOf = ({ object, chart }: ActorReport): number => (object?.isTemplate() ? 2 : chart ? 0 : 1);

function detailOf({ object, chart }: ActorReport): string {
  if (!object) return 'scene chart';
  if (object.isTemplate()) return 'template';
  return chart ? chart.name || 'chart' : '';
}

/** The scene's charts and objects, searchable by name and by chart. */
export function createObjectsPanel(session: Session): { element: HTMLElement; draw(): void } {
  const list = new VirtualList('Objects and scene charts', (id) => session.select(id));
  const count = element('span', 'detail');
  const empty = element('p', 'empty');
  const draw = (): void => {
    const wanted = search.value.trim().toLowerCase();
    const items = inspectWorld(session.world)
      .actors()
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map((actor) => ({ id: actor.id, name: nameOf(actor), detail: detailOf(actor) }))
      .filter(({ name, detail }) => !wanted || `${name} ${detail}`.toLowerCase().includes(wanted));
    setText(count, items.length.toLocaleString('en'));
    setText(empty, items.length > 0 ? '' : wanted ? 'Nothing matches.' : 'The scene is empty.');
    list.show(items, session.selectedId);
  };
  const keydown = (event: KeyboardEvent): void => {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') list.handleKey(event);
  };
  const search = field('Search objects', { type: 'search', placeholder: 'Search', input: draw, keydown });
  return { element: panel('objects', 'Objects', [count, search], empty, list.element), draw };
}
