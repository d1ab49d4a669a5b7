import type { FunctionSignature } from './own-functions.ts';

/** The built-in functions that need a scene. A feature's `functions` hook holds what each does. */
export const sceneFunctions = {
  isKeyDown: {
    name: 'isKeyDown',
    doc: "Whether a key is down, by its letter or name (`'w'`, `'space'`) or by its place (`'KeyW'`).",
    args: { key: { type: 'string', names: 'key' } },
  },
} as const satisfies Record<string, FunctionSignature>;
