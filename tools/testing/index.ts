export { explore } from './explore.ts';
export { stepUntil } from './step-until.ts';
export type { BuildWorld, ChartPart, ExploreOptions, ExploreReport, Finding, SentInput, Tally } from './types.ts';
