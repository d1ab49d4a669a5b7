import type { Entity } from '../../scene/entity.ts';
import { offsetOf, type SpriteOffset } from '../../scene/sprite-list.ts';
import type { SpriteBody } from '../../sprites/sprite-body.ts';

// Games give one sprite to several objects. In the core it has one, so the others remember it here.

interface Loan {
  readonly body: SpriteBody;
  readonly index: number;
  readonly offset: SpriteOffset;
}

/** By rising index. */
const loans = new WeakMap<Entity, readonly Loan[]>();

export function loansOf(entity: Entity): readonly Loan[] {
  return loans.get(entity) ?? [];
}

/** An object's sprites as the game sees them: its own, and those that another object holds now. */
export function listedSprites(entity: Entity): readonly SpriteBody[] {
  if (!loans.has(entity)) return entity.sprites;
  const all = [...entity.sprites];
  for (const { body, index } of loansOf(entity)) all.splice(index, 0, body);
  return all;
}

export function endLoan(entity: Entity, body: SpriteBody): void {
  if (!loans.has(entity)) return;
  const rest = loansOf(entity).filter((loan) => loan.body !== body);
  loans.set(entity, rest);
}

/** Call it before a sprite goes to an object. */
export function noteTransfer(body: SpriteBody, to: Entity): void {
  const from = body.entity;
  endLoan(to, body);
  if (from === null || from === to) return;
  const loan = { body, index: listedSprites(from).indexOf(body), offset: offsetOf(body) };
  const all = [...loansOf(from), loan].sort((a, b) => a.index - b.index);
  loans.set(from, all);
}
