import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../../flows/problem.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { ImageRecord } from '../../features/animation/image-record.ts';
import { View } from '../../features/camera/view.ts';
import type { Path } from '../../features/paths/path.ts';
import { pathFrom } from '../../features/paths/steering-path.ts';
import type { SheetLibrary } from '../../features/sheets/library.ts';
import type { Sheet } from '../../features/sheets/sheet.ts';
import { readSheets } from '../../features/sheets/sources.ts';
import { sheetFault } from '../../features/sheets/sprite-sheet.ts';
import type { SpriteBase } from '../../features/sprites/sprite-base.ts';
import { messageOf } from '../../kernel/errors.ts';
import { RECORD } from '../../kernel/internals.ts';
import { initialState } from '../../kernel/state.ts';
import { SceneObject } from '../../objects/scene-object.ts';
import { resolveBehaviors } from '../../scene/behaviors.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SceneObjectData } from '../../scene/object-data.ts';
import { itemsOf, type SceneData } from '../../scene/scene-data.ts';
import { type SpriteSource, spriteRecordFrom } from '../../scene/sprite-list.ts';
import { SCENE_VERSION, sceneShapeFaults } from './schema.ts';

/** The parts of a scene, made from its data but in no world yet, and all that is wrong outside their charts. */
export class Assembly {
  readonly faults: DataFault[];
  /** False if the data is no scene that this version knows, so that nothing more can be said of it. */
  readonly isScene: boolean;
  readonly paths: Path[] = [];
  readonly entities: Entity[] = [];
  state: object | undefined;
  sheets: readonly Sheet[] = [];
  /** The world's sheets and the scene's. Undefined if one cannot be read, so that nothing is said to be missing from it. */
  library: SheetLibrary | undefined;
  readonly #engine: Engine;
  readonly #allowCode: boolean;
  /** Parts with a fault of shape. They are not built, since that would only say it again. */
  readonly #misshapen: ReadonlySet<string>;
  readonly #pathNames = new Set<string>();
  readonly #objectNames = new Set<string>();

  constructor(engine: Engine, data: SceneData, allowCode: boolean) {
    this.#engine = engine;
    this.#allowCode = allowCode;
    this.faults = sceneShapeFaults(data);
    this.#misshapen = new Set(this.faults.map(({ path }) => partOf(path)));
    this.isScene = isPlainObject(data as unknown) && !(typeof data.scene === 'number' && data.scene > SCENE_VERSION);
    if (!this.isScene) return;

    if (data.state) this.state = this.#attempt(['state'], () => initialState(data.state, 'state'));
    this.#checkLayers(data);
    this.#readSheets(data);
    for (const [index, path] of itemsOf(data.paths).entries()) {
      this.#claim(this.#pathNames, path?.name, ['paths', index], 'a path', (name) => engine.scene.findPath(name));
      this.#attempt(['paths', index], () => this.paths.push(pathFrom(path)));
    }
    for (const [index, object] of itemsOf(data.sceneObjects).entries()) {
      if (object && object.addToScene !== null) this.#addObject(object, ['sceneObjects', index]);
    }
    this.#checkChartNames(data);
  }

  #readSheets(data: SceneData): void {
    if (this.faults.some(({ path }) => path[0] === 'sheets')) return;
    const { sheets, faults } = readSheets(data.sheets);
    this.sheets = sheets;
    for (const fault of faults) this.faults.push(fault);
    if (faults.length === 0) this.library = this.#engine.assets.sheets.with(sheets);
  }

  #sprite(source: SpriteSource, at: KeyPath): SpriteBase {
    const spriteRecord = spriteRecordFrom(source);
    const fault =
      this.library && spriteRecord instanceof ImageRecord ? sheetFault(spriteRecord, this.library) : undefined;
    if (fault) this.faults.push({ path: [...at, fault.field], message: fault.message });
    return spriteRecord.sprite;
  }

  #checkChartNames({ flows }: SceneData): void {
    const names = new Set<unknown>();
    for (const [index, chart] of itemsOf(flows).entries()) {
      if (!isPlainObject(chart as unknown)) continue;
      const path = ['flows', index];
      if (!chart.name)
        this.faults.push({ path, message: 'each of "flows" needs a name, by which other charts run it' });
      else if (names.has(chart.name)) {
        this.faults.push({
          path: [...path, 'name'],
          message: `"flows" has two charts named ${describeValue(chart.name)}`,
        });
      }
      names.add(chart.name);
    }
  }

  #checkLayers({ layers }: SceneData): void {
    const trial = new View(this.#engine);
    for (const [id, settings] of Object.entries(isPlainObject(layers) ? layers : {})) {
      const path = ['layers', id];
      if (id.trim() !== '' && Number.isFinite(Number(id)))
        this.#attempt(path, () => trial.setLayer(Number(id), settings));
      else this.faults.push({ path, atKey: true, message: `a layer id must be a number, not ${describeValue(id)}` });
    }
  }

  #addObject(data: SceneObjectData, at: KeyPath): void {
    const { scene } = this.#engine;
    const faultsBefore = this.faults.length;
    this.#checkBehaviors(data, at);
    const functions = Object.keys(isPlainObject(data.functions) ? data.functions : {});
    if (functions.length > 0 && !this.#allowCode) {
      const message = `"functions" holds source text (${functions.join(', ')}): if you trust it, pass allowCode, or --allow-code to the command`;
      this.faults.push({ path: [...at, 'functions'], atKey: true, message });
    }
    if (this.faults.length === faultsBefore) this.#build(data, at);

    this.#claim(this.#objectNames, data.name, at, 'an object', (name) => scene.find(name));
    const { path } = data;
    if (typeof path === 'string' && path !== '' && !this.#pathNames.has(path) && !scene.findPath(path)) {
      const message = `there is no path named "${path}"${didYouMean(path, this.#pathNames)}`;
      this.faults.push({ path: [...at, 'path'], message });
    }
  }

  #checkBehaviors({ behaviors }: SceneObjectData, at: KeyPath): void {
    for (const [index, behavior] of itemsOf(behaviors).entries()) {
      const name = isPlainObject(behavior) ? behavior.name : behavior;
      if (typeof name !== 'string') continue;
      this.#catch([...at, 'behaviors', index], () => this.#engine.behaviors.named(name));
    }
  }

  #build(data: SceneObjectData, at: KeyPath): void {
    const faultsBefore = this.faults.length;
    // Built one by one, so that a fault is placed at its sprite.
    const sprites = itemsOf(data.sprites).flatMap((sprite, index) => {
      const path = [...at, 'sprites', index];
      return this.#attempt(path, () => this.#sprite(sprite, path)) ?? [];
    }) as SceneObjectData['sprites'];
    if (this.faults.length > faultsBefore) return;
    this.#attempt(at, () => {
      const entity = new SceneObject({ ...data, sprites }, { allowCode: this.#allowCode })[RECORD];
      resolveBehaviors(this.#engine, entity);
      this.entities.push(entity);
    });
  }

  #claim(names: Set<string>, name: unknown, at: KeyPath, what: string, inWorld: (name: string) => unknown): void {
    if (typeof name !== 'string' || name === '') return;
    if (names.has(name) || inWorld(name)) {
      this.faults.push({ path: [...at, 'name'], message: `the scene already has ${what} named "${name}"` });
    }
    names.add(name);
  }

  #attempt<Result>(path: KeyPath, build: () => Result): Result | undefined {
    return this.#misshapen.has(partOf(path)) ? undefined : this.#catch(path, build);
  }

  #catch<Result>(path: KeyPath, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.faults.push({ path, message: messageOf(error) });
      return undefined;
    }
  }
}

/** The object, path or layer through which a place leads. */
function partOf(path: KeyPath): string {
  return path.slice(0, 2).join('.');
}
