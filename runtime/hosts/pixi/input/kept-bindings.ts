import { REBIND_INPUT } from '../../../features/controls/control-input.ts';
import { Controls } from '../../../features/controls/controls.ts';
import type { Host } from '../host.ts';

/** Keeps the player's bindings in `localStorage`. They come back as input, so a recording holds them. */
export function keepBindings(host: Host): void {
  const { engine, settings } = host;
  if (settings.keepControls === undefined) return;
  const key = `flowstage-controls:${settings.keepControls}`;
  const controls = engine.part(Controls);
  let seen = controls.rebound;
  let kept = JSON.stringify(seen);
  let isOutOfDate = true;
  try {
    const stored = localStorage.getItem(key) ?? kept;
    const slots = JSON.parse(stored);
    engine.inputs.check(REBIND_INPUT, { slots });
    if (Object.values(slots).every(Array.isArray)) kept = stored;
  } catch {
    // Without storage, or with a damaged entry, the game's own bindings hold.
  }

  const store = (): void => {
    if (isOutOfDate || engine.inputs.replaying || controls.rebound === seen) return;
    seen = controls.rebound;
    kept = JSON.stringify(seen);
    try {
      localStorage.setItem(key, kept);
    } catch (cause) {
      host.reportLater(new Error('the browser could not store the controls', { cause }));
    }
  };
  // Bindings belong to the player, so a loaded save does not bring back older ones.
  host.whenOutOfDate(() => {
    isOutOfDate = true;
  });
  host.beforeStep(() => {
    store();
    if (!isOutOfDate || engine.inputs.replaying) return;
    isOutOfDate = false;
    seen = controls.rebound;
    if (JSON.stringify(seen) !== kept) host.send(REBIND_INPUT, { slots: JSON.parse(kept), reset: true });
  });
}
