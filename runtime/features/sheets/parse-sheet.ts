import { type JsonDocument, readJson } from '../../../flows/text/json.ts';
import { SourceError } from '../../../flows/text/source-error.ts';
import { aboveZero, text } from '../../kernel/require.ts';
import { checkedSpeed } from '../animation/animation-data.ts';
import { readSheet } from './read-sheet.ts';
import type { Sheet, SheetOptions } from './sheet.ts';
import { SheetError } from './sheet-error.ts';
import { withoutUnreadParts } from './unread-parts.ts';

/** Reads the JSON that Aseprite, TexturePacker or Pixi's tools export, as text or as data. Throws a SheetError. */
export function parseSheet(dataOrText: object | string, options: SheetOptions = {}): Sheet {
  checkOptions(options);
  const label = options.file ?? options.name;
  const document = typeof dataOrText === 'string' ? readText(dataOrText, label) : undefined;
  const { sheet, faults } = readSheet(document ? document.value : dataOrText, options, { locate: document?.locate });
  if (sheet !== undefined) return sheet;
  const located = faults.map((fault) => ({ ...fault, ...document?.locate(fault) }));
  throw new SheetError(label, located);
}

function checkOptions(options: SheetOptions): void {
  for (const key of ['name', 'image', 'file'] as const) text(options[key] ?? '', `parseSheet: ${key}`);
  for (const key of ['width', 'height'] as const) {
    if (options.size) aboveZero(options.size[key], `parseSheet: size.${key}`);
  }
  aboveZero(checkedSpeed(options.speed ?? 1, 'parseSheet: speed'), 'parseSheet: speed');
}

function readText(source: string, label: string | undefined): JsonDocument {
  try {
    return readJson(withoutUnreadParts(source));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const problems = error.faults.map((fault) => ({ ...fault, path: [] }));
    throw new SheetError(label, problems);
  }
}
