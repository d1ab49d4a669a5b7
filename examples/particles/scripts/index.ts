export { particles } from '../particles.ts';
