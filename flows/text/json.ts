import { printParseErrorCode, visit } from 'jsonc-parser';
import { resolveLimits } from '../limits.ts';
import type { Json } from '../model.ts';
import { describeValue, forbiddenKeyMessage } from '../plain-data.ts';
import type { DataPlace } from '../problem.ts';
import type { ProblemCode } from '../problem-codes.ts';
import { syntaxMessage } from './json-messages.ts';
import { offsetsIn } from './json-places.ts';
import { rangesIn, SourceError, type SourceFault, type TextRange } from './source-error.ts';
import { assertFileSize, type SourceOptions } from './source-options.ts';

const MOST_FAULTS = 50;

/** JSON that has been read, with a way back to the text. */
export interface JsonDocument {
  readonly value: Json;
  /** Where a value or its key stands. For a path that leads nowhere, the last thing on it that exists. */
  locate(place: DataPlace): TextRange;
}

export interface JsonOptions extends SourceOptions {
  /** Stops the reading as soon as the object under a top-level key has too many entries. */
  readonly cap?: { readonly key: string; readonly entries: number; readonly message: string };
}

/** Reads JSON, which may have comments and trailing commas. Throws a SourceError. */
export function readJson(source: string, options: JsonOptions = {}): JsonDocument {
  assertFileSize(source, options);
  const text = source.startsWith('\ufeff') ? source.slice(1) : source;
  const rangeOf = rangesIn(text);
  const offsetOf = offsetsIn(text);
  return { value: buildValue(text, options, rangeOf), locate: (place) => rangeOf(...offsetOf(place)) };
}

function buildValue(text: string, { file, limits, cap }: JsonOptions, rangeOf: (offset: number) => TextRange): Json {
  const { nesting } = resolveLimits(limits);
  const faults: SourceFault[] = [];
  const report = (offset: number, message: string, isLast = false, code: ProblemCode = 'invalid-json'): void => {
    if (faults.push({ ...rangeOf(offset), code, message }) >= MOST_FAULTS || isLast)
      throw new SourceError(file, faults);
  };

  const top: Json[] = [];
  const open: (Json[] | Record<string, Json>)[] = [top];
  let key = '';
  let topKey = '';
  let cappedEntries = 0;
  const add = (value: Json): void => {
    const holder = open[open.length - 1];
    if (Array.isArray(holder)) holder.push(value);
    else if (key !== '__proto__') holder[key] = value;
  };
  const begin = (container: Json[] | Record<string, Json>, offset: number): void => {
    add(container);
    if (open.push(container) - 1 <= nesting) return;
    report(offset, `the data nests more than ${nesting} deep (limits.nesting)`, true, 'over-limit');
  };

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty: (name, offset) => {
        key = name;
        if (open.length === 2) topKey = name;
        if (open.length === 3 && topKey === cap?.key && ++cappedEntries > cap.entries)
          report(offset, cap.message, true, 'over-limit');
        if (name === '__proto__') report(offset, forbiddenKeyMessage(name));
        else if (Object.hasOwn(open[open.length - 1], name)) {
          report(offset, `duplicate key ${describeValue(name)}: rename or remove one of the two`);
        }
      },
      onLiteralValue: (value, offset) => {
        if (typeof value === 'number' && !Number.isFinite(value)) report(offset, 'the number is too large');
        add(value);
      },
      onError: (error, offset, length) => {
        const code = printParseErrorCode(error);
        const message = syntaxMessage(code, text.slice(offset, offset + length));
        // The parser finds its feet after a missing comma. After anything else, what follows is mostly echoes.
        report(offset, text.trim() === '' ? 'the file is empty' : message, code !== 'CommaExpected');
      },
    },
    { allowTrailingComma: true },
  );
  if (faults.length > 0) throw new SourceError(file, faults);
  return top[0];
}
