import type { Scope } from './scope.ts';

/** Evaluates, and tells whether a game's function asked for its `owner`, which an expression's text does not show. */
export function watchingOwner<Result>(
  scope: Scope & { readonly owner: unknown },
  evaluate: (scope: Scope) => Result,
): { result: Result; readsOwner: boolean } {
  let readsOwner = false;
  const watched = {
    ...scope,
    get owner() {
      readsOwner = true;
      return scope.owner;
    },
  };
  const result = evaluate(watched);
  return { result, readsOwner };
}
