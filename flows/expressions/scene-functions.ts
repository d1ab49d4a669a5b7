import type { FunctionSignature } from './own-functions.ts';

const tag = { type: 'string', names: 'tag' } as const;

/** The built-in functions that need a scene. A feature's `functions` hook holds what each does. */
export const sceneFunctions = {
  tagged: {
    name: 'tagged',
    doc: 'A list of the objects that have a tag, oldest first, but for templates.',
    args: { tag },
  },
  count: { name: 'count', doc: 'How many of those there are.', args: { tag } },
  nearest: {
    name: 'nearest',
    doc: 'The nearest of those to `self`, but for itself; or null if none is within the radius.',
    args: { tag, radius: { type: 'number', min: 0, optional: true } },
  },
  hasTag: {
    name: 'hasTag',
    doc: 'Whether an object has a tag. False for null.',
    args: { object: { type: 'any', names: 'object' }, tag },
  },
  child: {
    name: 'child',
    doc: 'The child of `self` that has a name, or is a copy of the one that has; or null.',
    args: { name: { type: 'string', names: 'object' } },
  },
  sceneName: { name: 'sceneName', doc: "The name of the present scene among the game's `scenes`.", args: {} },
  isKeyDown: {
    name: 'isKeyDown',
    doc: "Whether a key is down, by its letter or name (`'w'`, `'space'`) or by its place (`'KeyW'`).",
    args: { key: { type: 'string', names: 'key' } },
  },
  held: {
    name: 'held',
    doc: 'Whether a control is down. An axis is while it is off centre.',
    args: { control: { type: 'string', names: 'control' } },
  },
  axis: {
    name: 'axis',
    doc: "A control's value: 0 to 1 for a button, -1 to 1 for an axis of one dimension, and `{ x, y }` for one of two.",
    args: { control: { type: 'string', names: 'control' } },
  },
  bindings: {
    name: 'bindings',
    doc: "The list of what works a control, or one direction of it, such as `'move.left'`.",
    args: { control: { type: 'string', names: 'control' } },
  },
  pointer: {
    name: 'pointer',
    doc: "Where the mouse or the last finger is in the world: by default, on the layer of the object's first sprite.",
    args: { layer: { type: 'number', optional: true } },
  },
} as const satisfies Record<string, FunctionSignature>;
