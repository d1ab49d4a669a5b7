import type { Entity } from '../../../scene/entity.ts';
import { offsetOf, type SpriteOffset } from '../../../scene/sprite-list.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';

// Games give one sprite to several objects. In the core it has one, so the others remember it here.

interface Loan {
  readonly spriteRecord: SpriteRecord;
  readonly index: number;
  readonly offset: SpriteOffset;
}

/** By rising index. */
const loans = new WeakMap<Entity, readonly Loan[]>();

export function loansOf(entity: Entity): readonly Loan[] {
  return loans.get(entity) ?? [];
}

/** An object's sprites as the game sees them: its own, and those that another object holds now. */
export function listedSprites(entity: Entity): readonly SpriteRecord[] {
  if (!loans.has(entity)) return entity.sprites;
  const all = [...entity.sprites];
  for (const { spriteRecord, index } of loansOf(entity)) all.splice(index, 0, spriteRecord);
  return all;
}

export function endLoan(entity: Entity, spriteRecord: SpriteRecord): void {
  if (!loans.has(entity)) return;
  const rest = loansOf(entity).filter((loan) => loan.spriteRecord !== spriteRecord);
  loans.set(entity, rest);
}

/** Call it before a sprite goes to an object. */
export function noteTransfer(spriteRecord: SpriteRecord, to: Entity): void {
  const from = spriteRecord.entity;
  endLoan(to, spriteRecord);
  if (from === null || from === to) return;
  const loan = { spriteRecord, index: listedSprites(from).indexOf(spriteRecord), offset: offsetOf(spriteRecord) };
  const all = [...loansOf(from), loan].sort((a, b) => a.index - b.index);
  loans.set(from, all);
}
