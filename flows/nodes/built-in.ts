import { controlSignatures } from './control-signatures.ts';
import { sceneSignatures } from './scene-signatures.ts';

/** Every built-in kind, by name. */
export const builtInSignatures = { ...controlSignatures, ...sceneSignatures } as const;

/** The kinds that run `each` branches before they are done. */
export const KINDS_WITH_BRANCHES: readonly string[] = ['all', 'race', 'repeat', 'forEach'];

/** A node's `do`, if that means a built-in kind, and else ''. `own` has the names that the game and its systems took. */
export function builtInName(node: { readonly do: string } | undefined, own: OwnNames): string {
  const name = node?.do;
  return typeof name === 'string' && Object.hasOwn(builtInSignatures, name) && !own.has(name) ? name : '';
}

export type OwnNames = Pick<ReadonlySet<string>, 'has'>;

export function namesOf(kinds: readonly { readonly name: string }[] = []): OwnNames {
  return new Set(kinds.map(({ name }) => name));
}
