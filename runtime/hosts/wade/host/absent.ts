import { unsupported, type WadeFields } from '../game.ts';

const MODULES = ['iso', 'tilemap'];
const CALLS = ['ajax', 'screenCapture', 'setGlobalLoadingCallback', 'setCatchUpBuffer', 'setMinimumInputEventInterval'];

/** Makes what WADE has and the drop-in lacks say so when it is used. A game may still supply its own. */
export function markAbsent(wade: WadeFields): void {
  for (const name of CALLS) wade[name] ??= () => unsupported(`wade.${name}`);
  for (const name of MODULES) {
    Object.defineProperty(wade, name, {
      configurable: true,
      get: () => unsupported(`wade.${name}`),
      set: (value) => Object.defineProperty(wade, name, { value, writable: true, enumerable: true }),
    });
  }
}
