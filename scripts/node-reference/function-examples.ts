/** An expression that shows one function, and its value on `EXAMPLE_SCENE`. The tests hold it to that. */
export interface FunctionExample {
  /** Left out, the signature's own. */
  readonly doc?: string;
  readonly expression: string;
  readonly gives: unknown;
}

export const FUNCTION_EXAMPLES: Readonly<Record<string, FunctionExample>> = {
  min: { doc: 'The least.', expression: 'min(self.state.hp, 2)', gives: 2 },
  max: { doc: 'The greatest.', expression: 'max(0, self.state.hp - 5)', gives: 0 },
  abs: { doc: 'Without its sign.', expression: 'abs(self.x - objects.door.x)', gives: 90 },
  sign: { doc: '-1, 0 or 1.', expression: 'sign(self.x - objects.door.x)', gives: -1 },
  floor: { doc: 'Rounded down.', expression: 'floor(self.state.hp / 2)', gives: 1 },
  ceil: { doc: 'Rounded up.', expression: 'ceil(self.state.hp / 2)', gives: 2 },
  round: { doc: 'The nearest whole number.', expression: 'round(2.4)', gives: 2 },
  sqrt: { doc: 'The square root.', expression: 'sqrt(81)', gives: 9 },
  pow: { doc: 'A power.', expression: 'pow(2, self.state.hp)', gives: 8 },
  sin: { doc: 'Of an angle in radians.', expression: 'sin(PI / 2)', gives: 1 },
  cos: { doc: 'Of an angle in radians.', expression: 'cos(self.rotation) * 300', gives: 300 },
  atan2: {
    doc: 'The angle of a direction: 0 is right, and PI / 2 is down.',
    expression: 'atan2(5, 0) / PI',
    gives: 0.5,
  },
  clamp: { doc: 'Kept within a range.', expression: 'clamp(objects.door.x, -50, 50)', gives: 50 },
  lerp: { doc: 'Part of the way from one number to another.', expression: 'lerp(10, 20, 0.25)', gives: 12.5 },
  random: { doc: 'Seeded, and not rounded.', expression: 'floor(random(5, 6))', gives: 5 },
  pick: { doc: 'A random item, or null from an empty list.', expression: "pick(['gem', 'gem'])", gives: 'gem' },
  without: {
    doc: 'A copy of a list without the first such item: a number, a text or a live object.',
    expression: "without(['key', 'gem', 'key'], 'key')[0]",
    gives: 'gem',
  },
  join: { doc: 'The items of a list, as one text.', expression: "join(['key', 'gem'], ', ')", gives: 'key, gem' },
  distance: { doc: 'Between two objects or points.', expression: 'distance(self, objects.door)', gives: 90 },
  angleTo: {
    doc: 'The direction from one object or point to another, as `atan2` gives it.',
    expression: 'angleTo(objects.door, self) / PI',
    gives: 1,
  },
  ref: { doc: 'A live reference to an object, or null.', expression: "ref('door').exists", gives: true },
  spawn: { doc: 'The [node](#spawn), in an assignment only.', expression: "spawn('coin', 5, 0).x", gives: 5 },
  tagged: { expression: "tagged('wood')[0].name", gives: 'door' },
  count: { expression: "count('wood')", gives: 1 },
  nearest: { expression: "nearest('wood', 100).x", gives: 90 },
  hasTag: { expression: "hasTag(objects.door, 'wood')", gives: true },
  child: { expression: "child('door')", gives: null },
  sceneName: { expression: "sceneName() == 'cave'", gives: false },
  held: { expression: "held('jump')", gives: false },
  axis: { expression: "axis('move').x * 200", gives: 0 },
  bindings: { expression: "bindings('jump')[0]", gives: 'space' },
  pointer: { expression: 'distance(objects.door, pointer())', gives: 90 },
  isKeyDown: { expression: "isKeyDown('space')", gives: false },
};
