/**
 * The key under which a public object keeps its record. The runtime works on records alone,
 * so a game may put fields of any name on its objects, or replace their methods. It is a shared symbol because the WADE
 * drop-in and its inspector are bundled apart.
 */
export const RECORD: unique symbol = Symbol.for('flowstage');

/** An option of `createWorld`: a function that gets the world before anything is loaded. For the inspector. */
export const ON_CREATE: unique symbol = Symbol('flowstage: on create');
