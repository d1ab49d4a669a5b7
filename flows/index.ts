export { type CheckOptions, checkFlow } from './check/index.ts';
export { defineFlow } from './define-flow.ts';
export { FlowError } from './flow-error.ts';
export type { Limits } from './limits.ts';
export { toMermaid } from './mermaid/write.ts';
export type {
  AfterEdge,
  EventEdge,
  EventEdges,
  FlowChart,
  FlowGroup,
  FlowNode,
  FlowStatement,
  Json,
  WaitingEdge,
  WaitingEdges,
  WhenEdge,
} from './model.ts';
export type { NodeKind } from './nodes/define-node.ts';
export type { NodeSignature } from './nodes/signature.ts';
export { type ParseOptions, parseFlow } from './parse-flow.ts';
export type { FlowProblem } from './problem.ts';
export type { ProblemCode } from './problem-codes.ts';
export type { SourceFault } from './text/source-error.ts';
export { SourceError } from './text/source-error.ts';
