import type { Limits } from '../../../flows/limits.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { decodeText } from '../../../flows/text/decode.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { InputError, startOf } from '../faults.ts';
import { isWsc } from '../wsc/wsc-file.ts';
import type { ChartFiles } from './charts.ts';
import { type Locate, parseJsonFile, readBytes } from './files.ts';

const CHART_FILE = /\.(flow\.jsonc?|mmd|mermaid|md|markdown)$/i;
const SCENE_FILE = /\.scene\.jsonc?$/i;
const JSON_FILE = /\.jsonc?$/i;

export interface SceneFile {
  readonly file: string;
  /** Its shape is not checked yet. */
  readonly scene: SceneData;
  readonly locate: Locate;
}

/**
 * Reads a file from the command line, which is a scene or holds charts as its name says, or else as its text does.
 * It returns a scene, and leaves charts with `charts`.
 */
export function readGivenFile(file: string, charts: ChartFiles, limits: Partial<Limits>): SceneFile | undefined {
  if (isWsc(file)) {
    const message = 'a scene of WADE runs in its own page, with dist/wade.js; only check and draw read it';
    throw new InputError([{ ...startOf(file), code: 'invalid-wade-scene', message }]);
  }
  const bytes = readBytes(file, limits);
  if (!CHART_FILE.test(file) && (JSON_FILE.test(file) || /^\s*[{[/]/.test(decodeText(bytes, { file, limits })))) {
    const { value, locate } = parseJsonFile(file, bytes, limits);
    const isChart = isPlainObject(value) && !('scene' in value) && ('nodes' in value || 'flow' in value);
    if (!isChart || SCENE_FILE.test(file)) return { file, scene: value as SceneData, locate };
  }
  charts.keep(file, bytes);
  return undefined;
}
