import ts from 'typescript';
import { isSimulation } from './layers.ts';
import { faultAt, type Module, walk } from './modules.ts';

// What is allowed is listed, and not what is banned, so that no part of the DOM or of Node can be overlooked.

const GLOBALS = new Set(
  `undefined NaN Infinity arguments Object Function Array String Number Boolean Symbol BigInt RegExp JSON Reflect Proxy
   Promise Map Set WeakMap WeakSet Error AggregateError RangeError ReferenceError SyntaxError TypeError ArrayBuffer DataView
   Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array Float32Array Float64Array
   BigInt64Array BigUint64Array
   parseInt parseFloat isNaN isFinite encodeURIComponent decodeURIComponent structuredClone TextDecoder TextEncoder`.split(
    /\s+/,
  ),
);

/** These give the same bits in every engine. */
const EXACT_MATH = new Set(
  'abs ceil clz32 floor fround imul max min round sign sqrt trunc E LN2 LN10 LOG2E LOG10E PI SQRT1_2 SQRT2'.split(' '),
);

/** Uses of the host, the wall clock or inexact arithmetic, any of which would make two runs differ. */
export function simulationFaults(modules: readonly Module[]): string[] {
  const sources = modules.filter(({ file }) => isSimulation(file)).map(({ source }) => source);
  const checker = checkerFor(sources);
  const faults: string[] = [];
  for (const source of sources) {
    walk(source, (node) => {
      const used = bannedUse(node, checker);
      if (used !== undefined) faults.push(faultAt(node, `the simulation may not use ${used}`));
    });
  }
  return faults;
}

/** With no library and no imports resolved, a name that is not declared in its own file is a global. */
function checkerFor(sources: readonly ts.SourceFile[]): ts.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [] };
  const byName = new Map(sources.map((source) => [source.fileName, source]));
  const host = { ...ts.createCompilerHost(options), getSourceFile: (name: string) => byName.get(name) };
  return ts.createProgram([...byName.keys()], options, host).getTypeChecker();
}

function bannedUse(node: ts.Node, checker: ts.TypeChecker): string | undefined {
  const { AsteriskAsteriskToken, AsteriskAsteriskEqualsToken } = ts.SyntaxKind;
  if (node.kind === AsteriskAsteriskToken || node.kind === AsteriskAsteriskEqualsToken) return '**';
  if (!ts.isIdentifier(node) || GLOBALS.has(node.text) || !isValueRead(node)) return undefined;
  // To tell that a value is the global object reads nothing from it.
  if (node.text === 'globalThis' && isCompared(node)) return undefined;
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  if (checker.resolveName(node.text, node, meaning, true) !== undefined) return undefined;
  if (node.text !== 'Math') return node.text;
  if (!ts.isPropertyAccessExpression(node.parent)) return 'Math as a value';
  return EXACT_MATH.has(node.parent.name.text) ? undefined : `Math.${node.parent.name.text}`;
}

function isCompared({ parent }: ts.Node): boolean {
  const comparisons = [ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.ExclamationEqualsEqualsToken];
  return ts.isBinaryExpression(parent) && comparisons.includes(parent.operatorToken.kind);
}

/** False for a name that is being declared, a property's name, a label or a type. */
function isValueRead(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName, label } = parent as { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (node === name || node === propertyName || node === label) return false;
  return ts.findAncestor(node, (above) => ts.isPartOfTypeNode(above) || ts.isInterfaceDeclaration(above)) === undefined;
}
