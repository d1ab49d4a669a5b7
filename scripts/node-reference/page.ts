import { FUNCTIONS } from '../../flows/expressions/functions.ts';
import type { FunctionSignature } from '../../flows/expressions/own-functions.ts';
import { sceneFunctions } from '../../flows/expressions/scene-functions.ts';
import { parametersOf } from '../../flows/mermaid/read/call.ts';
import { builtInSignatures } from '../../flows/nodes/built-in.ts';
import { type ArgumentSpec, argumentList, isRequired, type NodeSignature } from '../../flows/nodes/signature.ts';
import { EXAMPLES, mermaidOf, type NodeExample, SUB_CHART } from './examples.ts';
import { FUNCTION_EXAMPLES } from './function-examples.ts';

const INTRODUCTION = `# Nodes

<!-- Written by \`npm run docs\`, from flows/nodes and scripts/node-reference. -->

Every built-in kind of node, and every [function](#functions). [Charts](charts.md) explains the language around them. Any argument may be an expression,
and any node may wire \`interrupted\` and \`error\` besides the outcomes listed.

The examples run at 60 steps a second on \`hero\`, which stands at the origin with the state \`{ hp: 3, mood: 'angry' }\`, a
text sprite, and an animation \`wave\` of half a second. The scene also has a \`door\` at (90, 0) with the tag \`wood\`, a template \`coin\`, a path
\`lane\` of two seconds, and the state \`{ score: 0 }\`.`;

const code = (text: string): string => `\`${text}\``;
const fence = (lines: readonly string[]): string => `\`\`\`mermaid\n${mermaidOf(lines)}\n\`\`\``;

function rulesOf(spec: ArgumentSpec): string {
  const type = spec.integer ? 'whole number' : [spec.type].flat().join(' or ');
  const range = spec.above === undefined ? spec.min !== undefined && `from ${spec.min}` : `above ${spec.above}`;
  return [type, range].filter(Boolean).join(' ');
}

function argumentRow([name, spec]: [string, ArgumentSpec]): string {
  const notes = [
    spec.doc,
    spec.oneOf && `One of ${spec.oneOf.map(code).join(', ')}.`,
    spec.default !== undefined && `Default ${code(String(spec.default))}.`,
  ];
  return `| ${code(name)} | ${rulesOf(spec)} | ${notes.filter(Boolean).join(' ')} |`;
}

function resultOf({ event, ends, leaves, logs }: NodeExample): string {
  const payload = event?.data ? ` with ${code(JSON.stringify(event.data))}` : '';
  const start = event ? `Given ${code(event.name)}${payload} at step ${event.step}, this` : 'This';
  const facts = [leaves && `with ${code(leaves)}`, logs && `having logged "${logs}"`].filter(Boolean);
  return `${[`${start} ends ${ends === 0 ? 'at once' : `at step ${ends}`}`, ...facts].join(', ')}.`;
}

function section(signature: NodeSignature, example: NodeExample): string {
  const { name, doc, outcomes = [], instant } = signature;
  const args = argumentList(signature);
  const call = `${name}(${parametersOf(args, false)
    .map(([argument, spec]) => argument + (isRequired(spec) ? '' : '?'))
    .join(', ')})`;
  const named = outcomes === 'any' ? 'any that the chart names' : outcomes.map(code).join(', ');
  const summary = [
    name !== 'set' && `${code(call)}:`,
    doc,
    instant && 'It takes no time.',
    named && `Outcomes: ${named}.`,
  ];
  const table = ['| Argument | Type | |', '|---|---|---|', ...args.map(argumentRow)].join('\n');
  const parts = [
    `## ${name}`,
    [...summary, example.remark].filter(Boolean).join(' '),
    args.length > 0 && table,
    fence(example.chart),
    name === 'run' && fence(SUB_CHART),
    resultOf(example),
  ];
  return parts.filter(Boolean).join('\n\n');
}

function functionTable(): string {
  const docs: Record<string, FunctionSignature | undefined> = sceneFunctions;
  const rows = Object.entries(FUNCTIONS).map(([name, { usage }]) => {
    const { doc = docs[name]?.doc, expression, gives } = FUNCTION_EXAMPLES[name];
    const forms = usage.split(/(?<=\))(?:,| or) /).map(code);
    return `| ${forms.join(', ')} | ${doc} | ${code(expression)} is ${code(JSON.stringify(gives))} |`;
  });
  const lead = 'For [expressions](charts.md#expressions). Each gives the same result on every JavaScript engine.';
  return ['## Functions', '', lead, '', '| Function | Gives | Example |', '|---|---|---|', ...rows].join('\n');
}

/** The text of docs/nodes.md. */
export function nodeReference(): string {
  const names = Object.keys(builtInSignatures) as (keyof typeof EXAMPLES)[];
  const contents = names.map((name) => `[${name}](#${name.toLowerCase()})`).join(' · ');
  const sections = names.map((name) => section(builtInSignatures[name], EXAMPLES[name]));
  return `${[INTRODUCTION, contents, ...sections, functionTable()].join('\n\n')}\n`;
}
