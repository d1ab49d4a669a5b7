import type { Json } from '../../model.ts';
import { shorten } from '../../plain-data.ts';
import type { Code, Span } from './code.ts';
import { quote, TextFault } from './faults.ts';
import { assertNewKey, tryParse, type ValueReader } from './values.ts';

const OPERATOR_SIGNS = '=+-*/%<>!&|^?~';
const OPERATOR = /^(?:[-+*/%]?=(?!=)|\+\+|--)/;

interface Assignment {
  readonly place: Span;
  readonly operator: string;
  readonly operatorAt: number;
  value: Span;
}

/** True if the label starts with an assignment. */
export function isAssignment(code: Code): boolean {
  return assignmentIn(code, [0, code.find([0, code.text.length], ';')]) !== undefined;
}

/** Reads `a = x; b += y` as the `with` of a `set` node. */
export function readAssignments(values: ValueReader): Record<string, Json> {
  const { code } = values;
  const writes = new Map<string, Json>();
  for (const assignment of splitAssignments(code)) {
    const place = code.slice(assignment.place);
    const at = assignment.place[0];
    if (writes.has(place)) throw new TextFault(at, `${shorten(place)} is set twice in one node: use a second node`);
    assertNewKey(place, false, at);
    writes.set(place, readWrite(values, assignment, place));
  }
  return Object.fromEntries(writes);
}

function splitAssignments(code: Code): Assignment[] {
  const assignments: Assignment[] = [];
  let mayContinue = false;
  for (let from = 0; from < code.text.length; ) {
    const to = code.find([from, code.text.length], ';\n');
    const span = code.trim([from, to]);
    if (span[0] < span[1]) {
      const assignment = assignmentIn(code, span);
      const last = assignments[assignments.length - 1];
      if (assignment) assignments.push(assignment);
      else if (mayContinue) last.value = [last.value[0], span[1]];
      else {
        const message = `expected an assignment such as vars.laps = 0, but found ${quote(code.slice(span))}: a call needs a node of its own`;
        throw new TextFault(span[0], message);
      }
      mayContinue = true;
    }
    if (code.text[to] === ';') mayContinue = false;
    from = to + 1;
  }
  return assignments;
}

function assignmentIn(code: Code, [from, to]: Span): Assignment | undefined {
  const operatorAt = code.find([from, to], OPERATOR_SIGNS);
  const operator = OPERATOR.exec(code.slice([operatorAt, Math.min(to, operatorAt + 3)]))?.[0];
  if (operator === undefined) return undefined;
  const before = code.trim([from, operatorAt]);
  const after: Span = [operatorAt + operator.length, to];
  const isPrefix = before[0] === before[1] && !operator.endsWith('=');
  const place = isPrefix ? code.trim(after) : before;
  if (place[0] === place[1] || code.find(place, '(') < place[1]) return undefined;
  return { place, operator, operatorAt, value: isPrefix ? [to, to] : after };
}

function readWrite(values: ValueReader, assignment: Assignment, place: string): Json {
  const { code } = values;
  const { operator, operatorAt } = assignment;
  const path = ['with', place];
  const placeAt = assignment.place[0];
  const span = code.trim(assignment.value);
  const isStep = !operator.endsWith('=');
  if (isStep && span[0] < span[1]) throw new TextFault(span[0], `expected ; after ${operator}`);
  if (!isStep && span[0] === span[1]) throw new TextFault(operatorAt, `expected a value after ${operator}`);
  if (operator === '=') return values.read(span, path, placeAt);

  const isSimple = isStep || isOperand(code, span);
  const head = `=${place} ${operator[0]} ${isSimple ? '' : '('}`;
  const inside = (offset: number): number => {
    if (offset <= place.length) return placeAt + Math.max(0, offset - 1);
    return offset < head.length ? operatorAt : Math.min(span[1], span[0] + offset - head.length);
  };
  values.spots.push({ path, at: placeAt, keyAt: placeAt, inside });
  return `${head}${isStep ? '1' : code.slice(span)}${isSimple ? '' : ')'}`;
}

/** True for what needs no parentheses beside an operator. */
function isOperand(code: Code, span: Span): boolean {
  if (code.find(span, OPERATOR_SIGNS) === span[1]) return true;
  const parsed = tryParse(code.slice(span), code.nesting);
  return 'type' in parsed && (parsed.type === 'Literal' || parsed.type === 'Chain');
}
