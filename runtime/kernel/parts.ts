/** The records that features keep beside something that they share. Each is made when it is first asked for. */
export class Parts<Owner> {
  readonly #parts = new Map<unknown, unknown>();

  /** The one instance of a class that this owner has. */
  part<Part>(Class: new (owner: Owner) => Part): Part {
    let part = this.#parts.get(Class) as Part | undefined;
    if (part === undefined) {
      part = new Class(this as unknown as Owner);
      this.#parts.set(Class, part);
    }
    return part;
  }
}
