import { appMembers } from './app.ts';
import { cancelInputEvents } from './browser-defaults.ts';
import { cameraMembers } from './camera.ts';
import { deviceMembers } from './devices.ts';
import { helperMembers } from './helpers.ts';
import { keyMembers } from './keys.ts';
import { draw, step } from './loop.ts';
import { pointerMembers } from './pointers.ts';
import { screenMembers } from './screen.ts';
import { timeMembers } from './time.ts';

export { markAbsent } from './absent.ts';
export { addStepHook, getAppTime, setAppTimeout } from './time.ts';

export const members = {
  ...appMembers,
  ...cameraMembers,
  ...deviceMembers,
  ...helperMembers,
  ...keyMembers,
  ...pointerMembers,
  ...screenMembers,
  ...timeMembers,
  cancelInputEvents,
  draw,
  step,
};
