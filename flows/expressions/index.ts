export { compileAssignments } from './assignments.ts';
export { ExpressionError } from './expression-error.ts';
export { type Inspection, inspectExpression, inspectPlace } from './inspect.ts';
export { compileCondition, compileValue, constantOf, isConstant, isExpression } from './values.ts';
