export { type Game, type LoadGameOptions, loadGame } from './load-game.ts';
