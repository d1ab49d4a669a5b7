import { didYouMean } from '../../../flows/suggest.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Engine } from '../../scene/engine.ts';
import { refuseTaken } from '../../scene/scene.ts';
import type { Path } from './path.ts';

/** The paths of a world's scene. */
export class ScenePaths {
  static readonly rewinds = true;
  readonly paths = new Set<Path>();
  private readonly pathsByName = new Map<string, Path>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  findPath(name: string): Path | undefined {
    return this.pathsByName.get(name);
  }

  /** Throws if there is none. */
  pathNamed(name: string): Path {
    const path = this.findPath(name);
    if (path !== undefined) return path;
    throw new Error(`there is no path named "${name}" in the scene${didYouMean(name, this.pathsByName.keys())}`);
  }

  addPath(path: Path): void {
    const record = path[RECORD];
    if (record.engine !== null) throw new Error(`add: the path "${record.name}" is in a scene already`);
    refuseTaken(this.pathsByName, record.name, 'a path');
    record.engine = this.#engine;
    this.paths.add(path);
    if (record.name !== '') this.pathsByName.set(record.name, path);
    record.drawing?.show();
  }

  /** Objects that are following it carry on. */
  removePath(path: Path): void {
    if (!this.paths.delete(path)) return;
    this.pathsByName.delete(path[RECORD].name);
    path[RECORD].engine = null;
    path[RECORD].drawing?.hide();
  }

  renamePath(path: Path, name: string): void {
    if (name === path[RECORD].name) return;
    refuseTaken(this.pathsByName, name, 'a path');
    this.pathsByName.delete(path[RECORD].name);
    if (name !== '') this.pathsByName.set(name, path);
  }
}
