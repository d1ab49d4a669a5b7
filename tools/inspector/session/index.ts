export { createSession } from './create-session.ts';
export type * from './session.ts';
