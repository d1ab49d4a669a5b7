export { type Inspector, type InspectorOptions, mountInspector } from './mount-inspector.ts';
export type { Breakpoint, BreakpointSpec, BuildWorld, Session } from './session/session.ts';
