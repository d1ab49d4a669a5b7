import { whyNoText } from './text-size.ts';

// Each JavaScript engine words its own errors differently, so a run must not depend on those words. No engine marks
// the errors that it raises: they are known by their class, and then by their stack or their wording.

const BUILT_IN_CLASS = /^(Type|Range|Reference|Syntax|URI|Aggregate)Error$/;
/** In V8 and JavaScriptCore, the first frame shows that a built-in function threw. */
const FIRST_FRAME = /^ +at .*|^.*@.*/m;
const BUILT_IN_FRAME = /\(<anonymous>\)$|\[native code\]$|[( ]node:/;

/** What the language itself raises in those two, and all that SpiderMonkey raises. */
const WORDINGS = [
  // All three
  / is not (a function|a constructor|iterable|an object|a non-null object|extensible|callable|writable)\b/,
  /BigInt|^Spread syntax |^[Ii]nvalid array length|^Maximum call stack |^Right.(hand )?side of |[Cc]lass constructor/,
  /super(\(\)' must| constructor)| prox(y has|y that|y:)|^[Pp]roxy (has|object|\w+ handler)|revoked proxy/,
  // V8
  /^Cannot ((read|set|add|delete|create|destructure) (propert(y|ies)|private)|assign to read|use 'in'|access '.*' before)/,
  /^Cannot convert (a Symbol|a symbol|object to primitive|undefined or null)|^Assignment to constant |^Division by zero$/,
  /^(undefined|Exponent) must be |^Receiver must be |^Invalid string length| called on (non-|incompatible |null )/,
  // JavaScriptCore
  /\((evaluating|near|In) '|^Can't find variable: |^Cannot access uninit|^Attempt(ed to assign to|ing to define) /,
  /^(Unable to delete property\.|No default value|Out of memory|Generator is executing)$|^Array length must |^0 is an invalid div|^Negative exponent /,
  // SpiderMonkey
  /^can't (access (prop|lexical|private)|(re)?define (prop|array|non-)|assign to prop|set proto|convert .* to (object|number|string|primitive))/,
  /^(null|undefined) has no properties|[.([].* is (undefined|null)$|^("[^"]*"|\d+) is read-only$| is non-configurable /,
  /^(assignment to undeclared|setting getter-only|right-hand side of|repeat count must|radix must|form must be one of 'NFC',) /,
  /^invalid (assignment to const|'instanceof'|date$|or out-of-range|regular expression|Array\.|language tag|identity escape)/,
  /^precision \S+ out of range|valid code point$|global RegExp$|a Regular Expression$|^JSON\.parse: |^cyclic object value/,
  /^(unterminated (paren|character class)|nothing to repeat|malformed URI|reduce of empty array|iterable for |calling a builtin )/,
  /^Weak(Map key|Set value) |^`target` argument |^source array is too |^buffer length for |bounds of the DataView/,
  /^(unexpected token: |expected expression, got |already executing gen)|string literal contains |non-object value$|\.prototype\.apply /,
  // Promise.any and fetch
  /^(All promises were rejected|No Promise in Promise\.any .*|Failed to fetch|fetch failed|Load failed|NetworkError when .*)$/,
];

/** The message of an error, or the text of any other thrown value. It never throws. */
export function messageOf(thrown: unknown): string {
  try {
    if (thrown instanceof Error) return thrown.message;
    return (Array.isArray(thrown) && whyNoText(thrown, Array.isArray)) || String(thrown);
  } catch {
    return 'a value that has no text';
  }
}

/** The class of an error that the engine raised, by the name that most engines give it. */
function engineClassOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { message, stack = '' } = error;
  const name = error.constructor?.name;
  if (name === 'InternalError') return 'RangeError';
  if (name === 'DOMException') return name;
  if (!BUILT_IN_CLASS.test(name)) return undefined;
  const frames = stack.replace(`${name}: ${message}`, '');
  const isEngines =
    BUILT_IN_FRAME.test(FIRST_FRAME.exec(frames)?.[0] ?? '') ||
    (name === 'ReferenceError' && / is not defined$/.test(message)) ||
    (name === 'AggregateError' && message === '') ||
    WORDINGS.some((wording) => wording.test(message));
  return isEngines ? name : undefined;
}

/** `messageOf`, for text that becomes part of a run. An engine's own words are replaced, also where they quote a `cause`. */
export function portableMessageOf(thrown: unknown): string {
  const message = messageOf(thrown);
  const { cause } = thrown instanceof Error ? thrown : { cause: undefined };
  for (const error of [cause, thrown]) {
    const name = engineClassOf(error);
    if (name === undefined || (error === cause && !message.includes(messageOf(cause)))) continue;
    return message.replace(messageOf(error), `JavaScript error (${name})`);
  }
  return message;
}
