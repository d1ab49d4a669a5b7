export { distinct, distinctUntilChanged, scan, take } from './memory.ts';
export { switchAction } from './switch-action.ts';
export { debounce, delay, throttle } from './timed.ts';
