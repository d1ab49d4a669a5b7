import { didYouMean } from '../../flows/suggest.ts';
import { refuse } from '../kernel/require.ts';
import { isStandIn } from './behaviors.ts';
import type { BehaviorClass } from './define-behavior.ts';

/** The behaviours that data may name in one world: the game's own, and then the ready ones. */
export class BehaviorRegistry {
  readonly #classes = new Map<string, BehaviorClass>();
  readonly #met = new Map<string, BehaviorClass>();
  readonly #ready: readonly BehaviorClass[];

  constructor(ready: readonly BehaviorClass[]) {
    this.#ready = ready;
  }

  add(classes: readonly BehaviorClass[]): void {
    for (const Class of classes) {
      if (typeof Class !== 'function' || !Class.name) refuse('each of behaviors', 'a class with a name', Class);
      const known = this.#classes.get(Class.name);
      if (known !== undefined && known !== Class) throw new Error(`there is already a behaviour named "${Class.name}"`);
      this.#classes.set(Class.name, Class);
    }
  }

  find(name: string): BehaviorClass | undefined {
    return this.#classes.get(name) ?? this.#ready.find((Class) => Class.name === name);
  }

  /**
   * Notes the class of an instance, which may have been given to its object directly, for a restore to find.
   * Returns false if its name would not lead back to it.
   */
  remember(behavior: object): boolean {
    if (isStandIn(behavior)) return true;
    const Class = behavior.constructor as BehaviorClass;
    const isNew = !this.#classes.has(Class.name) && !this.#met.has(Class.name);
    // A game's own class may bear the name of a ready one.
    if (Class.name !== '' && isNew) this.#met.set(Class.name, Class);
    return this.recall(Class.name) === Class;
  }

  recall(name: string): BehaviorClass | undefined {
    return this.#classes.get(name) ?? this.#met.get(name) ?? this.find(name);
  }

  /** Throws if there is none. */
  named(name: string): BehaviorClass {
    const Class = this.find(name);
    if (Class !== undefined) return Class;
    const known = [...this.#classes.keys(), ...this.#ready.map((Ready) => Ready.name)];
    throw new Error(`the world has no behaviour named "${name}"${didYouMean(name, known)}`);
  }
}
