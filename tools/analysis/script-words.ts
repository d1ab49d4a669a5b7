const STRING = /"((?:[^"\\\n]|\\.)*)"|'((?:[^'\\\n]|\\.)*)'|`([^`\\$\n]*)(?:`|\$\{)/g;
const STEM = /"([^"\\\n]+)" \+|`([^`\\$\n]+)\$\{/g;
const WORD_BEFORE = /(?<![\p{ID_Continue}$])([\p{ID_Continue}$]+)(:|\(| = )/gu;
/** What the bundler adds to the code: its source map, and the name of each function as a string. */
const ADDED = /^\/\/# sourceMappingURL=.*|\/\* @__PURE__ \*\/|__name\([\w$]+, ".*"\)/gm;

/** The names in a game's code. Code can do anything, so a name that it holds is taken to be one that it supplies. */
export class ScriptWords {
  readonly strings = new Set<string>();
  /** Words that are called, assigned to, or keys. */
  readonly functions = new Set<string>();
  readonly #keys = new Set<string>();
  /** The starts of strings that are put together, as in `enemy${index}`. */
  readonly #stems: string[];

  constructor(source: string) {
    const code = source.replace(ADDED, '');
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

  /** Whether the code might make an object, a path or an animation of that name, or a `TextSprite`. */
  mayCreate(name: string): boolean {
    return this.hasString(name) || (name === 'TextSprite' ? this.functions : this.#keys).has(name);
  }
}
