export { explore } from './explore.ts';
export { stepUntil } from './step-until.ts';
export type {
  BuildWorld,
  ChartPart,
  Difference,
  ExploreOptions,
  ExploreReport,
  Finding,
  SentInput,
  Tally,
} from './types.ts';
export { type VerifyOptions, type VerifyReport, verify } from './verify/index.ts';
