/** The nodes or the functions that a game and its systems have added. The game's own win over a system's. */
export class OwnDefinitions<Definition extends { readonly name: string }> {
  /** The one that each name means. */
  readonly byName = new Map<string, Definition>();
  readonly #ofGame = new Map<string, Definition>();
  readonly #ofSystems = new Map<string, Definition>();
  readonly #noun: string;

  constructor(noun: string) {
    this.#noun = noun;
  }

  all(): Definition[] {
    return [...this.byName.values()];
  }

  /** The names to which `add` would give a new meaning. Throws if two of one rank share a name. */
  changedBy(definitions: readonly Definition[], isSystem: boolean): string[] {
    const peers = new Map(isSystem ? this.#ofSystems : this.#ofGame);
    return definitions.flatMap((each) => {
      const { name } = each;
      if ((peers.get(name) ?? each) !== each) throw new Error(`there is already a ${this.#noun} named "${name}"`);
      peers.set(name, each);
      return this.byName.get(name) === each || (isSystem && this.#ofGame.has(name)) ? [] : name;
    });
  }

  add(definitions: readonly Definition[], isSystem: boolean): void {
    for (const each of definitions) {
      (isSystem ? this.#ofSystems : this.#ofGame).set(each.name, each);
      this.byName.set(each.name, this.#ofGame.get(each.name) ?? each);
    }
  }
}
