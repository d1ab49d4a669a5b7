export { type CheckOptions, checkFlow } from './check/index.ts';
export { defineFlow } from './define-flow.ts';
export { FlowError } from './flow-error.ts';
export type { Limits } from './limits.ts';
export type { EventEdge, EventEdges, FlowChart, FlowGroup, FlowNode, Json } from './model.ts';
export type { NodeSignature } from './nodes/signature.ts';
export { type ParseOptions, parseFlow } from './parse-flow.ts';
export type { FlowProblem } from './problem.ts';
export { SourceError } from './text/source-error.ts';
