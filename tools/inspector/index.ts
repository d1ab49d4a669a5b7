export { type Inspector, type InspectorOptions, mountInspector } from './mount-inspector.ts';
export type {
  Breakpoint,
  BreakpointSpec,
  BuildWorld,
  ChartActivity,
  LastSeen,
  Notice,
  Session,
  Stop,
  TakenEdge,
  TimelineEntry,
} from './session/session.ts';
