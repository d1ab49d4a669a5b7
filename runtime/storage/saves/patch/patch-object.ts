import { addNewKeys, declaredOnly, isNew, isSame, type Versions, versionsOf } from '../../../kernel/outline.ts';
import { settingsOf } from '../../../scene/behavior-settings.ts';
import { type BehaviorData, classNameOf, instantiate } from '../../../scene/behaviors.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import { handlerOf } from '../../../scene/handlers.ts';
import { setChart, setClock } from '../../../scene/life-cycle.ts';
import type { CoreObjectData } from '../../../scene/object-data.ts';
import { itemsOf } from '../../../scene/scene-data.ts';
import { importFunctions } from '../../../scene/source-functions.ts';
import { behaviorNameOf } from '../../scene-files/declared-scene.ts';

/** A setting that the scene now gives takes effect, unless play has changed it from its default. */
function patchSettings(present: object, blank: object, given: object, versions: Versions): void {
  const [settings = {}, defaults = {}, wanted = {}] = [present, blank, given].map(settingsOf);
  for (const key of versions.now.keys()) {
    if (isNew(versions, key) && JSON.stringify(settings[key]) === JSON.stringify(defaults[key]))
      settings[key] = wanted[key];
  }
  addNewKeys(settings, wanted, versions, defaults);
}

/** The restore starts the effects of new behaviours along with the others'. */
function patchBehaviors(entity: Entity, object: CoreObjectData, parts: Versions): void {
  const engine = entity.engine as Engine;
  const versions = versionsOf(parts, 'behaviors');
  for (const [index, key] of [...versions.now.keys()].entries()) {
    const source = itemsOf(object.behaviors)[index];
    const name = behaviorNameOf(source);
    const data: Partial<BehaviorData> = typeof source === 'object' ? source : {};
    const Class = typeof source === 'function' ? source : engine.behaviors.named(name);
    const { behaviors } = entity;
    const present = behaviors.filter((each) => classNameOf(each) === name)[Number(key.split('\n')[1])];
    const own = versionsOf(versions, key);
    if (present) {
      const blank = () => instantiate(entity, Class, undefined);
      const settings = versionsOf(versionsOf(parts, 'settings'), key);
      if (!isSame(own)) addNewKeys(present, data.properties, own, blank());
      if (!isSame(settings)) patchSettings(present, blank(), instantiate(entity, Class, data), settings);
    } else if (isNew(versions, key)) {
      const behavior = instantiate(entity, Class, data);
      entity.behaviors = [...behaviors.slice(0, index), behavior, ...behaviors.slice(index)];
      const welcome = () => handlerOf(behavior, 'onAddToScene', false)?.call(behavior, entity.rare?.params);
      engine.queue.later('onAddToScene', () => entity.live && engine.guard(entity, 'onAddToScene', welcome));
    }
  }
}

/** Gives a restored object, or a clone of it, the parts that its data has gained. */
export function patchObject(entity: Entity, object: CoreObjectData, versions: Versions): void {
  const { features } = entity.engine as Engine;
  const own = declaredOnly(versions);
  entity.setState(addNewKeys(entity.state, object.state, versionsOf(versions, 'state')));
  addNewKeys(entity.object, object.properties, versionsOf(versions, 'properties'));
  const functions = Object.entries(object.functions ?? {}).filter(
    ([name]) => isNew(versionsOf(versions, 'functions'), name) && !Object.hasOwn(entity.object, name),
  );
  if (functions.length > 0) importFunctions(entity, Object.fromEntries(functions));
  if (isNew(own, 'clock') && entity.clockName === 'main') setClock(entity, object.clock as string);
  for (const patch of features.each('patchObject')) patch(entity, object, versions);
  patchBehaviors(entity, object, own);
  entity.listeningChanged();
  const { flowChart = null } = object;
  if (isNew(own, 'flowChart') && entity.chart === null) {
    // Queued, as the chart of a new object is, so that it finds all the rest of the patch.
    (entity.engine as Engine).queue.later('restore', () => setChart(entity, flowChart));
  }
}
