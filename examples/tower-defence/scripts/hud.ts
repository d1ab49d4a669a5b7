import { defineBehavior, type TextSprite } from 'flowstage';
import { tap } from 'rxjs';

/** Keeps a text sprite for each of these fields of the world's state up to date. */
export const Scoreboard = defineBehavior({
  name: 'Scoreboard',
  exact: true,
  effects: ({ owner, world }) =>
    ['gold', 'lives', 'wave'].map((field) =>
      world.state$.pipe(tap((state) => owner.getSprite<TextSprite>(field)?.setText(String(state[field])))),
    ),
});

/** Under the pointer, a plot shows the range of its tower, or of the one that a click would build. */
export const RangePreview = defineBehavior({
  name: 'RangePreview',
  on: {
    onMouseIn(_, { owner, world }) {
      const template = world.get(String(owner.state.tower || world.state.pick));
      const diameter = 2 * Number(template?.state.range);
      const ring = world.get('ring');
      ring?.setPosition(owner.getPosition());
      ring?.getSprite()?.setSize(diameter, diameter);
      ring?.setVisible(true);
    },
    onMouseOut: (_, { world }) => world.get('ring')?.setVisible(false),
  },
});
