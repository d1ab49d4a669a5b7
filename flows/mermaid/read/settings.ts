import type { Json } from '../../model.ts';
import { FLOW_VERSION } from '../../schema.ts';
import { withoutInvisibles } from '../../text/pasted.ts';
import { Code } from './code.ts';
import { Cursor } from './cursor.ts';
import { FaultList, quote, TextFault } from './faults.ts';
import { skipFrontMatter } from './header.ts';
import type { SpotIndex } from './spots.ts';
import { assertNewKey, readLiteral, ValueReader } from './values.ts';

const SETTING = /%%[\t\p{Zs}\p{DI}]*(name|vars|start|flow)[\t\p{Zs}\p{DI}]*:[\t\p{Zs}\p{DI}]*/uy;
const NEXT_COMMENT = /(?:^|[\r\n])[\t\p{Zs}]*%%/gu;

/** What a diagram's `%% key:` comments and its front matter say. */
export interface Settings {
  name?: string;
  start?: string;
  /** Names the chart if nothing else does. */
  title?: string;
  readonly vars: Map<string, Json>;
}

export function readSettings(text: string, nesting: number, faults: FaultList, spots: SpotIndex): Settings {
  const cursor = new Cursor(text);
  // The reader of the header reports front matter that is not closed.
  const matter = new FaultList().attempt(() => skipFrontMatter(cursor)) ?? '';
  const title = /^[ \t]*title:(.*)/m.exec(matter)?.[1].trim();
  const settings: Settings = { title: title?.replace(/^(['"])(.*)\1$/, '$2') || undefined, vars: new Map() };
  for (cursor.at = cursor.find(NEXT_COMMENT); !cursor.isDone; cursor.at = cursor.find(NEXT_COMMENT)) {
    cursor.take(/\s*/y);
    const key = cursor.take(SETTING)?.[1];
    if (key === 'vars') faults.attempt(() => readVars(cursor, settings.vars, nesting, spots));
    else if (key !== undefined) {
      spots.note([key], cursor.at);
      faults.attempt(() => readSetting(cursor, key, settings, faults));
    }
    cursor.skipLine();
  }
  return settings;
}

function readSetting(cursor: Cursor, key: string, settings: Settings, faults: FaultList): void {
  const at = cursor.at;
  const written = cursor.text.slice(at, cursor.find(/[\r\n]/g)).trim();
  if (written === '') cursor.fail(`%% ${key}: needs a value on its line`);
  const isString = /^(['"]).*\1$/s.test(written);
  const literal = isString ? shifted(at, () => readLiteral(new Code(written, 1), [0, written.length])) : undefined;
  if (/^[‘“].*[’”]$/.test(written)) cursor.fail("curly quotes do not make a string: write straight ones (')");
  const value = String(literal ?? withoutInvisibles(written));
  if (key === 'name' || key === 'start') {
    const earlier = settings[key] ?? value;
    if (earlier !== value) cursor.fail(`the ${key} is ${quote(earlier)} already: remove one of the two lines`);
    settings[key] = value;
  } else if (Number(value) > FLOW_VERSION) {
    faults.stop(
      at,
      `flow: ${value} is a newer format than this Flowstage reads (${FLOW_VERSION}): update Flowstage`,
      'newer-format',
    );
  } else if (Number(value) !== FLOW_VERSION) {
    cursor.fail(`%% flow: is the version of the format, ${FLOW_VERSION}: to name the chart, write %% name:`);
  }
}

function readVars(cursor: Cursor, vars: Map<string, Json>, nesting: number, spots: SpotIndex): void {
  cursor.take(/\s*%%[ \t]*(?=\{)/y);
  const start = cursor.at;
  skipObject(cursor);
  // Blanking the comment marks keeps every index.
  const text = cursor.text.slice(start, cursor.at).replace(/([\r\n][\t\p{Zs}]*)%%/gu, '$1  ');
  shifted(start, () => {
    const values = new ValueReader(new Code(text, nesting), true);
    const entries = values.entries(values.code.trim([0, text.length]));
    if (entries === undefined) throw new TextFault(0, 'vars must be one object, such as %% vars: { laps: 0 }');
    spots.add(['vars'], values.spots, (index) => start + index);
    for (const { key, keyAt } of entries) {
      assertNewKey(key, vars.has(key), keyAt);
      // Declared first, so that a bad value is not also reported wherever a variable is used.
      vars.set(key, null);
    }
    for (const { key, keyAt, value } of entries) vars.set(key, values.read(value, [key], keyAt));
  });
}

/** Goes to the end of the line on which the braces close, or else of the last comment line in a row. */
function skipObject(cursor: Cursor): void {
  let depth = 0;
  do {
    let mark = '';
    for (let sign = takeSign(cursor); sign !== undefined; sign = takeSign(cursor)) {
      if (mark === '') {
        if (sign === '"' || sign === "'") mark = sign;
        else depth += Number(sign === '{') - Number(sign === '}');
      } else if (sign === mark) mark = '';
    }
  } while (depth > 0 && cursor.take(/\s*%%/y));
}

/** The next brace, quote or escape on the line. */
function takeSign(cursor: Cursor): string | undefined {
  cursor.at = cursor.find(/[{}'"\r\n]|\\./g);
  return cursor.take(/[{}'"]|\\./y)?.[0];
}

/** Reads a part of the text that starts at an index, and moves its error to match. */
function shifted<Result>(start: number, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof TextFault ? new TextFault(start + error.at, error.message) : error;
  }
}
