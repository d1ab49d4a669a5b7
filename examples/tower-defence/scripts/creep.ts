import { defineBehavior, type SceneObject } from 'flowstage';
import { debounce } from 'flowstage/operators';
import { filter, tap } from 'rxjs';

const BAR_WIDTH = 24;
/** On the creep's own clock, which frost has halved. */
const THAW_MS = 750;

/** Takes damage, and then shows a health bar. Frost moves the creep to a slow clock, for its walk and animation alike. */
export const Creep = defineBehavior({
  name: 'Creep',
  exact: true,
  state: { fullHp: 0 },
  on: {
    onAddToScene(_, { owner, world, state }) {
      state.fullHp = Number(owner.state.hp);
      world.clock('chilled').scale = 0.5;
    },
    struck({ damage }, { owner, state }) {
      const hp = Math.max(0, Number(owner.state.hp) - damage);
      owner.update((draft) => {
        draft.hp = hp;
      });
      owner.getSprite('health')?.setSize((BAR_WIDTH * hp) / state.fullHp, 4);
    },
  },
  effects: ({ owner }) => [
    owner.event$('struck').pipe(
      filter(({ chills }) => chills === true),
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
