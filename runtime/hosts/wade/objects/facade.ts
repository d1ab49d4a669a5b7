import { setOwn } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';

/** What a game holds. All its fields are the game's; the runtime's are in the record. */
export interface Facade<Record> {
  readonly [RECORD]: Record;
  [field: string]: unknown;
}

/** Unlike a class, it can be called on an existing object, which is how games inherit. */
export interface OldStyleClass<Record> {
  new (...args: unknown[]): Facade<Record>;
  prototype: Facade<Record>;
}

export function methodsOver<Record>() {
  return <Methods>(methods: Methods & ThisType<Facade<Record>>): Methods => methods;
}

export function giveRecord<Record>(facade: object, record: Record): Record {
  Object.defineProperty(facade, RECORD, { value: record, configurable: true });
  return record;
}

export function recordOf<Record>(value: unknown, Kind: abstract new (...args: never[]) => Record): Record | undefined {
  const record = (value as Partial<Facade<unknown>> | null | undefined)?.[RECORD];
  return record instanceof Kind ? record : undefined;
}

/** An object of the same class, whose constructor has not run. */
export function blankLike<Kind extends object>(facade: Kind): Kind {
  return Object.create(Object.getPrototypeOf(facade));
}

/** Methods of a core class, which touch nothing but the record. */
export function borrow<Source>(prototype: Source, names: readonly (keyof Source)[]): object {
  return Object.fromEntries(names.map((name) => [name, prototype[name]]));
}

export function defineClass<Record>(
  construct: (this: Facade<Record>, ...args: unknown[]) => void,
  name: string,
  ...methods: object[]
): OldStyleClass<Record> {
  Object.defineProperty(construct, 'name', { value: name });
  Object.assign(construct.prototype, ...methods);
  return construct as unknown as OldStyleClass<Record>;
}

/** Fields that are worked out when read. A game that writes one gets a field of its own. */
export function defineViews<Kind>(Class: OldStyleClass<Kind>, views: Record<string, (record: Kind) => unknown>): void {
  for (const [name, read] of Object.entries(views)) {
    Object.defineProperty(Class.prototype, name, {
      configurable: true,
      get(this: Facade<Kind>) {
        return this[RECORD] && read(this[RECORD]);
      },
      set(this: object, value: unknown) {
        setOwn(this, name, value);
      },
    });
  }
}
