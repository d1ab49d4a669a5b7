import { Class, classOf, isEastAsian } from './break-classes.ts';

const { AL, HL, SA, ID, NU, PR, PO, IS, SY, OP, CL, CP, EX, NS, IN } = Class;
const { QU, QI, QF, HY, HH, BA, BB, B2, GL, WJ, ZW, CM, SP, BK } = Class;
const LETTER = AL | HL | SA;
const QUOTE = QU | QI | QF;
const HYPHEN = HY | HH;
const AFFIX = PR | PO;
const CLOSING = CL | CP | EX | SY;

/** Tells where a line may break, by the rules of Unicode's UAX #14, whose numbers the comments give. */
export class BreakRules {
  /** The last class but for spaces. 0 at the start. */
  #left = 0;
  #leftCode = 0;
  /** What came directly before `#left`. */
  #before = 0;
  #beforeCode = 0;
  #spaced = false;
  #joined = false;
  /** In a number, or just after the bracket that closes one. */
  #numeric = false;

  /** Takes a line's graphemes in turn, and says whether a break may come before each. `next` is the code point after it. */
  allows(grapheme: string, next: number | undefined): boolean {
    const code = grapheme.codePointAt(0) as number;
    const left = this.#left;
    const spaced = this.#spaced;
    let right = classOf(code);
    if (right === SP && grapheme.length === 1) {
      this.#spaced = true;
      return false; // 7
    }
    if (right === CM && left !== 0 && left !== ZW && !spaced) return false; // 9
    if (right & (CM | SP)) right = AL; // 10
    const allowed = (left !== 0 || spaced) && this.#between(left, right, code, next);
    this.#numeric =
      right === NU || (this.#numeric && !spaced && !(left & (CL | CP)) && !!(right & (SY | IS | CL | CP)));
    this.#before = spaced || left === 0 ? SP : left;
    this.#beforeCode = spaced ? 0 : this.#leftCode;
    this.#left = right;
    this.#leftCode = code;
    this.#spaced = false;
    this.#joined = grapheme.endsWith('\u200d');
    return allowed;
  }

  #between(left: number, right: number, code: number, next: number | undefined): boolean {
    const before = this.#before;
    const spaced = this.#spaced;
    const following = next === undefined ? BK : classOf(next);
    if (right === ZW) return false; // 7
    if (left === ZW) return true; // 8
    if (right & (WJ | CLOSING) || left === OP) return false; // 11, 13, 14
    if (left === QI && before & (OP | QUOTE | GL | SP | ZW)) return false; // 15a
    if (right === QF && following & (SP | GL | WJ | CLOSING | QUOTE | IS | BK | ZW)) return false; // 15b
    if (right === IS) return spaced && following === NU; // 15c, 15d
    if ((right === NS && left & (CL | CP)) || (left === B2 && right === B2)) return false; // 16, 17
    if (spaced) return true; // 18
    if (this.#joined || left & (WJ | GL) || (right === GL && !(left & HYPHEN))) return false; // 8a, 11, 12

    const leftIsAsian = isEastAsian(this.#leftCode);
    // 19. A text that is being typed may end in an opening quote, which must already be on its own line.
    if (right & QUOTE && !(right === QI && leftIsAsian && isEastAsian(next ?? this.#leftCode))) return false;
    if (left & QUOTE && !(left === QF && isEastAsian(code) && isEastAsian(this.#beforeCode))) return false;
    if (left & HYPHEN && right & LETTER && before & (SP | ZW | GL)) return false; // 20a
    if (left & HYPHEN && before === HL && right !== HL) return false; // 21a
    if (right & (BA | HYPHEN | NS | IN) || left === BB || (left === SY && right === HL)) return false; // 21, 22
    if (right & LETTER) return !(left & (LETTER | NU | AFFIX | IS) || (left === CP && !leftIsAsian)); // 23 to 30
    if (right === NU) return !(left & (LETTER | NU | AFFIX | HY | IS | CP) || (left === SY && this.#numeric));
    if (right & AFFIX) return !(left & LETTER || this.#numeric || (left === ID && right === PO));
    if (right === OP) return left & AFFIX ? following !== NU : !(left & (LETTER | NU)) || isEastAsian(code);
    return !(left === PR && right === ID);
  }
}
