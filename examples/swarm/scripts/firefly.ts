import { defineBehavior } from 'flowstage';
import { FIGURES } from './figures.ts';

const COLORS = ['#ffe9a8', '#ffc94d', '#d4f04a', '#6ef07a', '#2fe0c0', '#35b4ff', '#6a7dff', '#b866ff'];

/** A firefly's looks, and the geometry that its chart asks for. It does nothing from step to step. */
export const Firefly = defineBehavior({
  name: 'Firefly',
  state: { hue: 0 },
  on: {
    onAddToScene(_, { owner, world, state }) {
      state.hue = world.random();
      const side = world.random() < 0.03 ? 11 : 4 + 3 * world.random();
      const sprite = owner.getSprite();
      sprite?.setSize(side, side);
      sprite?.setTint(COLORS[Math.floor(state.hue * COLORS.length)]);
    },
    findSeat(_, { owner, world, state }) {
      const { figure } = world.state;
      const seat = figure === '' ? owner.getPosition() : FIGURES[figure](state.hue, () => world.random());
      owner.update((draft) => {
        draft.seat = seat;
      });
    },
  },
});
