import { members as assets } from './assets/index.ts';
import { members as drawing } from './drawing/index.ts';
import { wade, world } from './game.ts';
import { members as host, markAbsent } from './host/index.ts';
import {
  Animation,
  members as objects,
  Path,
  SceneObject,
  SceneObjectGroup,
  Sprite,
  TextSprite,
} from './objects/index.ts';
import { members as scenes } from './scenes/index.ts';

// The entry point of dist/wade.js: it defines the globals that a WADE game expects.

Object.assign(wade, assets, drawing, objects, host, scenes);
markAbsent(wade);
Object.assign(globalThis, { wade, Animation, Path, SceneObject, SceneObjectGroup, Sprite, TextSprite });

// The game's own error has the stack that its author needs.
world.error$.subscribe((error) => reportError(error.cause ?? error));
