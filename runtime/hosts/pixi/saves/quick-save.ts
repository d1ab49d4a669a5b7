import { messageOf } from '../../../kernel/errors.ts';
import { SaveError } from '../../../storage/saves/save-error.ts';
import type { Host } from '../host.ts';
import type { Shortcuts } from '../input/keyboard.ts';
import { openCaption } from './caption.ts';
import { StorageError, saveSlots } from './slots.ts';

const SLOT = 'quick';

/** The keys are the host's and never become input, so a recording of the game holds nothing that touches storage. */
export function offerQuickSave(host: Host, canvas: HTMLCanvasElement): Shortcuts | undefined {
  const { engine, settings } = host;
  if (settings.quickSave === undefined) return undefined;
  const { name, saveKey, loadKey, migrate } = settings.quickSave;
  const slots = saveSlots(name);
  const tell = openCaption(host, canvas, `${saveKey.toUpperCase()} save · ${loadKey.toUpperCase()} load`);

  const save = (): void => {
    const snapshot = engine.world.snapshot();
    slots.save(SLOT, snapshot);
    if (snapshot.unsaved.length > 0) console.warn(`The quick-save leaves out:\n${snapshot.unsaved.join('\n')}`);
    tell('Saved', 'good');
  };
  const load = (): void => {
    const snapshot = slots.load(SLOT);
    if (snapshot === undefined) tell(`Nothing is saved yet: ${saveKey.toUpperCase()} saves`, 'bad');
    else if (engine.inputs.replaying) tell('Not loaded: a recording is playing', 'bad');
    else {
      engine.world.restore(snapshot, { migrate });
      tell('Loaded', 'good');
    }
  };
  const telling = (failure: string, work: () => void) => (): void => {
    try {
      work();
    } catch (error) {
      if (error instanceof StorageError) tell(`${failure}: storage is ${error.reason}`, 'bad');
      else if (error instanceof SaveError) tell(`${failure}: ${messageOf(error.cause ?? error)}`, 'bad');
      else host.report(error);
    }
  };
  return new Map([
    [saveKey, telling('Not saved', save)],
    [loadKey, telling('Not loaded', load)],
  ]);
}
