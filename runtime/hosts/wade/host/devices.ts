import { dispatch } from '../objects/index.ts';

let gamepadsEnabled = false;
/** Gamepad index to the buttons' states at the last look. */
const lastPressed = new Map<number, boolean[]>();

function getGamepadData(): (Gamepad | null)[] {
  return gamepadsEnabled ? [...(navigator.getGamepads?.() ?? [])] : [];
}

/** Browsers send no events for a gamepad's buttons. */
export function pollGamepads(): void {
  for (const pad of getGamepadData()) {
    if (!pad) continue;
    const before = lastPressed.get(pad.index) ?? [];
    const now = pad.buttons.map((button) => button.pressed);
    lastPressed.set(pad.index, now);
    for (const [button, pressed] of now.entries()) {
      if (pressed === (before[button] ?? false)) continue;
      const name = pressed ? 'onGamepadButtonDown' : 'onGamepadButtonUp';
      dispatch(name, { gamepadIndex: pad.index, gamepadId: pad.id, button });
    }
  }
}

export function listenToSensors(signal: AbortSignal): void {
  const turned = ({ alpha, beta, gamma }: DeviceOrientationEvent) =>
    dispatch('onDeviceOrientation', { alpha, beta, gamma });
  const moved = ({ acceleration, accelerationIncludingGravity, rotationRate, interval }: DeviceMotionEvent) =>
    dispatch('onDeviceMotion', {
      acceleration,
      accelerationIncludingGravity,
      rotation: rotationRate,
      refreshInterval: interval,
    });
  window.addEventListener('deviceorientation', turned, { signal });
  window.addEventListener('devicemotion', moved, { signal });
}

export const deviceMembers = {
  getGamepadData,
  areGamepadsEnabled: () => gamepadsEnabled,
  enableGamepads(on: unknown = true): void {
    gamepadsEnabled = Boolean(on);
  },
};
