import { defineBehavior, type SceneObject } from 'flowstage';
import { debounce } from 'flowstage/operators';
import { filter, tap } from 'rxjs';

/** On the creep's own clock, which frost has halved. */
const THAW_MS = 750;

/** Frost moves a creep to a slow clock, for its walk and animation alike. */
export const Chill = defineBehavior({
  name: 'Chill',
  exact: true,
  effects: ({ owner }) => [
    owner.event$('struck').pipe(
      filter(({ chills }) => chills),
      tap(() => setChilled(owner, true)),
      debounce(THAW_MS),
      tap(() => setChilled(owner, false)),
    ),
  ],
});

function setChilled(creep: SceneObject, chilled: boolean): void {
  creep.clock = chilled ? 'chilled' : 'main';
  creep.getSprite()?.setTint(chilled ? '#8fd0ff' : '');
}
