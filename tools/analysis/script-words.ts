const STRING = /"((?:[^"\\\n]|\\.)*)"|'((?:[^'\\\n]|\\.)*)'|`([^`\\$\n]*)(?:`|\$\{)/g;
const STEM = /"([^"\\\n]+)" \+|`([^`\\$\n]+)\$\{/g;
const WORD_BEFORE = /(?<![\p{ID_Continue}$])([\p{ID_Continue}$]+)(:|\(| = )/gu;
const WORD = /[\p{ID_Continue}$]+/gu;
/** As in `draft[name] = 1`, `{ [name]: 1 }`, `Object.assign(draft, data)` or `{ ...data }`. */
const COMPUTED_KEY =
  /\](\s?([-+*/%]|\?\?|\|\||&&)?=[^=]|\+\+|--|:)|Object\.(assign|fromEntries)|Reflect\.set|[{,]\s*\.\.\./;
const SENT = /\b(?:emit|process|processEvent|input|schedule)\((?:[\w.]+, )?["'`]([^"'`\n]+)/g;
/** What the bundler adds to the code: its source map, and the name of each function as a string. */
const ADDED = /^\/\/# sourceMappingURL=.*|\/\* @__PURE__ \*\/|__name\([\w$]+, ".*"\)/gm;

/** The names in a game's code. Code can do anything, so a name that it holds is taken to be one that it supplies. */
export class ScriptWords {
  readonly strings = new Set<string>();
  /** Words that are called, assigned to, or keys. */
  readonly functions = new Set<string>();
  /** Whether it may give state keys that it does not spell out. */
  readonly computesKeys: boolean;
  readonly #sent: ReadonlySet<string>;
  readonly #words: ReadonlySet<string>;
  readonly #keys = new Set<string>();
  /** The starts of strings that are put together, as in `enemy${index}`. */
  readonly #stems: string[];

  constructor(source: string) {
    const code = source.replace(ADDED, '');
    this.#sent = new Set(Array.from(code.matchAll(SENT), ([, event]) => event));
    this.#words = new Set(code.match(WORD));
    this.computesKeys = /\b(update|setState|spawn|SceneObject)\(/.test(code) && COMPUTED_KEY.test(code);
    for (const [, double, single, template] of code.matchAll(STRING)) this.strings.add(double ?? single ?? template);
    this.#stems = [...code.matchAll(STEM)].map(([, added, template]) => added ?? template);
    for (const [, word, after] of code.matchAll(WORD_BEFORE)) {
      this.functions.add(word);
      if (after === ':') this.#keys.add(word);
    }
  }

  hasString(name: string): boolean {
    return this.strings.has(name) || this.#stems.some((stem) => name.startsWith(stem));
  }

  /** Whether it has the name as a word or a string. */
  mentions(name: string): boolean {
    return this.#words.has(name) || this.hasString(name);
  }

  /** Whether it sends an event by that name. */
  maySend(event: string): boolean {
    return this.#sent.has(event);
  }

  /** Whether the code might make an object, a path or an animation of that name, or a `TextSprite`. */
  mayCreate(name: string): boolean {
    return this.hasString(name) || (name === 'TextSprite' ? this.functions : this.#keys).has(name);
  }
}
