// Closures cannot be opened, but a function's text shows what it keeps in them.

const NAME = '[\\p{L}_$][\\p{L}\\p{M}\\p{N}_$]*';
const MEMBERS = `(?:\\??\\.${NAME}|\\[[^\\]]*\\])*`;
const CHANGE = `\\s*(?:\\+\\+|--|(?:[-+*/%^]|\\*\\*|\\|\\|?|&&?|\\?\\?|<<|>>>?)?=(?![=>]))`;
const CHANGING_CALL = '\\.(?:push|pop|shift|unshift|splice|add|set|delete|clear|next|reverse|sort)\\(';
const START = '(?<![\\p{L}\\p{N}_$.#])';
const WRITE = new RegExp(`${START}(${NAME})${MEMBERS}(?:${CHANGE}|${CHANGING_CALL})|(?:\\+\\+|--)(${NAME})`, 'gu');
const NOT_CODE = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const NO_VARIABLES = ['this', 'const', 'let', 'var', 'return', 'of', 'super'];

const STATEFUL =
  `audit auditTime buffer bufferCount bufferTime bufferToggle bufferWhen combineLatest combineLatestWith concat
  concatAll concatMap concatWith count debounce debounceTime defaultIfEmpty delay delayWhen distinct distinctUntilChanged
  distinctUntilKeyChanged elementAt exhaustAll exhaustMap expand first forkJoin groupBy last mergeMap mergeScan pairwise race
  raceWith reduce repeat retry sample sampleTime scan share shareReplay single skip skipLast skipUntil skipWhile startWith
  switchAll switchMap switchScan take takeLast throttle throttleTime timeInterval timeout timer interval toArray window
  windowCount windowTime withLatestFrom zip zipWith`.split(/\s+/);
/** Compilers write a call of an import as `name(`, `module.name(` or `(0, module.name)(`. */
const CALL = /(?:(?<![\w$.])|(?<=(?:rxjs|import|operators)[\w$]*\.))([a-zA-Z]+?)\d*\)?\(/g;
const TAKES_INDEX = /\b(map|filter|takeWhile)\)?\(\s*\((?:[^(){}]+|\{[^}]*\}),\s*\w+\)\s*=>/;

const escaped = (name: string): string => name.replaceAll('$', '\\$');

export function mentions(source: string, word: string): boolean {
  const pattern = word.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
  return new RegExp(`(?<![\\p{L}\\p{N}_$])${pattern}(?![\\p{L}\\p{N}_$])`, 'u').test(source);
}

/** Where a function's text declares a name: as a variable, with its depth in braces, or as a parameter. */
function declarationOf(code: string, name: string): number | 'parameter' | undefined {
  const whole = `${START}${escaped(name)}(?![\\p{L}\\p{N}_$])`;
  const variable = new RegExp(`\\b(?:let|const|var)\\s*(?:[[{][^=;]*?|[^;()]*?,\\s*)?${whole}`, 'u').exec(code);
  const before = code.slice(0, variable?.index);
  if (variable) return before.split('{').length - before.split('}').length;
  const list = `\\([^()]*${whole}[^()]*\\)\\s*`;
  const parameter = `${whole}\\s*=>|${list}=>|(?<!\\b(?:if|while|for|switch)\\s*)${list}\\{`;
  return new RegExp(parameter, 'u').test(code) ? 'parameter' : undefined;
}

/** The variables that a function changes, and that outlast a call. Those at the top of `effects` last with its pipelines. */
export function variablesChangedBy(source: string, isEffects: boolean): string[] {
  const code = source.replace(NOT_CODE, '""');
  const names = [...code.matchAll(WRITE)].flatMap((match) => {
    const isDeclaration = /\b(?:let|const|var)\s*$/.test(code.slice(Math.max(0, match.index - 8), match.index));
    return isDeclaration ? [] : (match[1] ?? match[2]);
  });
  return [...new Set(names)].filter((name) => {
    if (NO_VARIABLES.includes(name)) return false;
    const place = declarationOf(code, name);
    const isGiven = new RegExp(`\\{[^{}]*\\b${escaped(name)}\\b[^{}]*\\}\\s*=[^=>]`).test(code);
    return place === undefined || (isEffects && place === 1 && !isGiven);
  });
}

/** The operators of RxJS in `effects` that remember something. `ours` are the names seen to be those of Flowstage's. */
export function statefulOperatorsIn(source: string, ours: ReadonlySet<string>): string[] {
  const code = source.replace(NOT_CODE, '""');
  const calls = [...code.matchAll(CALL)].filter(([, name]) => STATEFUL.includes(name));
  const names = calls.map(([, name]) => name).filter((name) => !ours.has(name));
  const indexed = TAKES_INDEX.exec(code)?.[1];
  return [...new Set(names), ...(indexed ? [`${indexed} with an index`] : [])];
}
