import type { Json } from '../../model.ts';
import type { Code, Span } from './code.ts';
import { TextFault } from './faults.ts';
import { tryParse, type ValueReader } from './values.ts';

const OPERATOR_SIGNS = '=+-*/%<>!&|^?~';
const OPERATOR = /^(?:[-+*/%]?=(?!=)|\+\+|--)/;

const PUSH = /\.\s*push\s*$/;

export interface Assignment {
  readonly place: Span;
  /** Or `push`, whose value is its items. */
  readonly operator: string;
  readonly operatorAt: number;
  readonly value: Span;
}

function pushIn(code: Code, [from, to]: Span): Assignment | undefined {
  const opening = code.find([from, to], '(');
  const dot = code.enclosure([opening, to]) ? code.slice([from, opening]).search(PUSH) : -1;
  if (dot <= 0 || code.find([from, opening], OPERATOR_SIGNS) < opening) return undefined;
  return {
    place: code.trim([from, from + dot]),
    operator: 'push',
    operatorAt: from + dot,
    value: [opening + 1, to - 1],
  };
}

export function assignmentIn(code: Code, [from, to]: Span): Assignment | undefined {
  const operatorAt = code.find([from, to], OPERATOR_SIGNS);
  const operator = OPERATOR.exec(code.slice([operatorAt, Math.min(to, operatorAt + 3)]))?.[0];
  if (operator === undefined) return pushIn(code, [from, to]);
  const before = code.trim([from, operatorAt]);
  const after: Span = [operatorAt + operator.length, to];
  const isPrefix = before[0] === before[1] && !operator.endsWith('=');
  const place = isPrefix ? code.trim(after) : before;
  if (/\)\s*\.state\b/.test(code.slice(place)) && code.find(place, '(') < place[1]) {
    throw new TextFault(
      place[0],
      'keep the object in a variable first, as in: vars.it = nearest(...); vars.it.state.hp -= 1',
    );
  }
  if (place[0] === place[1] || code.find(place, '(') < place[1]) return undefined;
  return { place, operator, operatorAt, value: isPrefix ? [to, to] : after };
}

/** The value that an assignment gives its place, in the `with` of a `set` node. */
export function readWrite(values: ValueReader, assignment: Assignment, place: string): Json {
  const { code } = values;
  const { operator, operatorAt } = assignment;
  const path = ['with', place];
  const placeAt = assignment.place[0];
  const span = code.trim(assignment.value);
  const isPush = operator === 'push';
  const isStep = !isPush && !operator.endsWith('=');
  if (isStep && span[0] < span[1]) throw new TextFault(span[0], `expected ; after ${operator}`);
  if (!isStep && span[0] === span[1]) throw new TextFault(operatorAt, `expected a value after ${operator}`);
  if (operator === '=') return values.read(span, path, placeAt);

  const isSimple = isStep || isOperand(code, span);
  const [head, tail] = isPush
    ? [`=[...${place}, `, ']']
    : [`=${place} ${operator[0]} ${isSimple ? '' : '('}`, isSimple ? '' : ')'];
  const placeFrom = head.indexOf(place);
  const inside = (offset: number): number => {
    if (offset < placeFrom + place.length) return placeAt + Math.max(0, offset - placeFrom);
    return offset < head.length ? operatorAt : Math.min(span[1], span[0] + offset - head.length);
  };
  values.spots.push({ path, at: placeAt, keyAt: placeAt, inside });
  return `${head}${isStep ? '1' : code.slice(span)}${tail}`;
}

/** True for what needs no parentheses beside an operator. */
function isOperand(code: Code, span: Span): boolean {
  if (code.find(span, OPERATOR_SIGNS) === span[1]) return true;
  const parsed = tryParse(code.slice(span), code.nesting);
  return 'type' in parsed && (parsed.type === 'Literal' || parsed.type === 'Chain');
}
