import { EASINGS } from './easing-names.ts';
import { inputSignatures } from './input-signatures.ts';
import type { NodeSignature } from './signature.ts';
import { soundSignatures } from './sound-signatures.ts';

const target = {
  type: 'string',
  optional: true,
  names: 'object',
  doc: "The object to act on, in place of the chart's own.",
} as const;
const speed = { type: 'number', above: 0, doc: 'Units a second.' } as const;
const seconds = { type: 'number', min: 0 } as const;
const data = { type: 'any', optional: true } as const;

/** The built-in kinds that act on the scene. `runtime/nodes` holds what they do. */
export const sceneSignatures = {
  emit: {
    name: 'emit',
    doc: "Sends an event to the chart's own object, to another, or to all that listen (`'*'`).",
    args: {
      event: { type: 'string', names: 'sent event' },
      data,
      to: { type: 'string', optional: true, names: 'object' },
    },
    instant: true,
  },
  call: {
    name: 'call',
    doc: 'Calls the function of that name on the object and its behaviours, as `process` does.',
    args: { functionName: { type: 'string', names: 'function' }, data, target },
    instant: true,
  },
  log: { name: 'log', doc: 'Writes a line to the trace.', args: { text: 'any' }, instant: true },
  moveTo: {
    name: 'moveTo',
    doc: 'Moves to a point in a straight line. `moveTo(object, speed)` goes to where an object is as it starts.',
    args: {
      x: 'number',
      y: 'number',
      speed,
      target,
      to: {
        type: ['string', 'object'],
        optional: true,
        names: 'object',
        insteadOf: ['x', 'y'],
        doc: 'An object or a point.',
      },
    },
  },
  moveBy: {
    name: 'moveBy',
    doc: 'Moves by an offset in a straight line.',
    args: { x: 'number', y: 'number', speed, target },
  },
  rotateTo: {
    name: 'rotateTo',
    doc: "Turns to an angle, the way of the velocity's sign.",
    args: { angle: 'number', velocity: { type: 'number', doc: 'Radians a second; positive is clockwise.' }, target },
  },
  face: {
    name: 'face',
    doc: 'Turns the shorter way: to an angle, or towards an object or a point. At angle 0 it faces right.',
    args: {
      angle: { type: ['number', 'string', 'object'], names: 'object' },
      speed: { type: 'number', above: 0, doc: 'Radians a second.' },
      target,
    },
  },
  followPath: {
    name: 'followPath',
    doc: 'Follows a path of the scene to its last node.',
    args: {
      path: { type: 'string', names: 'path' },
      speed: { type: 'number', above: 0, default: 1, doc: "A factor on the path's own pace." },
      target,
    },
  },
  steer: {
    name: 'steer',
    doc: 'Steers between the nodes of a path. It loops, and so never ends, unless its options say otherwise.',
    args: {
      path: { type: 'string', names: 'path' },
      speed: { type: 'number', above: 0, doc: 'The most units a second.' },
      options: {
        type: 'object',
        optional: true,
        doc: 'Any of `force`, `orient`, `angleOffset`, `snapToNode`, `startNode`, `loop` and `maxLoop`.',
        keys: ['force', 'orient', 'angleOffset', 'snapToNode', 'startNode', 'loop', 'maxLoop'],
      },
      target,
    },
  },
  playAnimation: {
    name: 'playAnimation',
    doc: 'Plays an animation to its end. A looping one is done at once, and plays on.',
    args: {
      name: { type: 'string', names: 'animation' },
      direction: { type: 'string', optional: true, oneOf: ['forward', 'reverse', 'ping-pong'] },
      target,
    },
  },
  fadeIn: { name: 'fadeIn', doc: 'Shows the object, and fades it in to full opacity.', args: { seconds, target } },
  fadeOut: { name: 'fadeOut', doc: "Takes the object's opacity to 0, then hides it.", args: { seconds, target } },
  tween: {
    name: 'tween',
    doc: 'Eases properties from their present values to new ones.',
    args: {
      to: {
        type: 'object',
        doc: 'Any of `position`, `x`, `y`, `rotation`, `size`, `scale`, `opacity`, `tint` and `properties`.',
        keys: ['position', 'x', 'y', 'rotation', 'size', 'scale', 'opacity', 'tint', 'properties'],
      },
      ms: { type: 'number', min: 0 },
      easing: { type: 'string', default: 'linear', oneOf: EASINGS },
      target,
    },
  },
  typeText: {
    name: 'typeText',
    doc: "Types a text, letter by letter, in the object's first text sprite.",
    args: { text: 'any', speed: { type: 'number', above: 0, default: 30, doc: 'Letters a second.' }, target },
  },
  moveCamera: {
    name: 'moveCamera',
    doc: 'Moves the camera in a straight line.',
    args: {
      x: 'number',
      y: 'number',
      speed,
      z: { type: 'number', above: 0, optional: true, doc: 'Distance: 2 halves sizes.' },
    },
  },
  setPosition: {
    name: 'setPosition',
    doc: 'Puts the object at a point.',
    args: { x: 'number', y: 'number', target },
    instant: true,
  },
  setVelocity: {
    name: 'setVelocity',
    doc: 'Sets the velocity, in units a second. The object keeps it when the chart moves on.',
    args: { x: 'number', y: 'number', target },
    instant: true,
  },
  setRotation: {
    name: 'setRotation',
    doc: 'Turns the object at once: to an angle, or towards an object or a point.',
    args: { angle: { type: ['number', 'string', 'object'], names: 'object' }, target },
    instant: true,
  },
  setAngularVelocity: {
    name: 'setAngularVelocity',
    doc: 'Sets the object spinning, until it is given 0 or another turn.',
    args: { velocity: { type: 'number', doc: 'Radians a second; positive is clockwise.' }, target },
    instant: true,
  },
  setScale: {
    name: 'setScale',
    doc: "Scales the object's sprites. A negative factor mirrors them.",
    args: { x: 'number', y: { type: 'number', optional: true, doc: 'Defaults to `x`.' }, target },
    instant: true,
  },
  setTint: {
    name: 'setTint',
    doc: "Multiplies the pixels of the object's sprites by a colour.",
    args: { color: { type: 'string', doc: 'A CSS colour, or an empty text for none.' }, target },
    instant: true,
  },
  cameraFollow: {
    name: 'cameraFollow',
    doc: 'Makes the camera follow an object, until `moveCamera` or that object goes.',
    args: {
      target,
      options: {
        type: 'object',
        optional: true,
        doc: 'Any of `inertia`, `offset` and `deadZone`.',
        keys: ['inertia', 'offset', 'deadZone'],
      },
    },
    instant: true,
  },
  setCameraBounds: {
    name: 'setCameraBounds',
    doc: 'Keeps all that the camera shows inside a box; or, with none, frees it.',
    args: {
      bounds: {
        type: 'object',
        optional: true,
        doc: 'Any of `minX`, `minY`, `maxX` and `maxY`.',
        keys: ['minX', 'minY', 'maxX', 'maxY'],
      },
    },
    instant: true,
  },
  shakeCamera: {
    name: 'shakeCamera',
    doc: 'Starts a shake of the picture, which dies away by itself.',
    args: { amount: { type: 'number', min: 0, doc: 'In world units.' }, ms: { type: 'number', min: 0, default: 300 } },
    instant: true,
  },
  setVisible: {
    name: 'setVisible',
    doc: "Shows or hides the object's sprites.",
    args: { visible: 'boolean', target },
    instant: true,
  },
  setText: {
    name: 'setText',
    doc: "Sets the text of the object's first text sprite.",
    args: { text: 'any', target },
    instant: true,
  },
  spawn: {
    name: 'spawn',
    doc: 'Adds a clone of a template to the scene. In an assignment, its value is the new object.',
    args: {
      template: { type: 'string', names: 'object' },
      x: { type: 'number', optional: true, doc: "Defaults to the template's." },
      y: { type: 'number', optional: true, doc: "Defaults to the template's." },
      state: { type: 'object', optional: true, doc: "Merged over the template's state." },
      rotation: { type: 'number', optional: true, doc: "Defaults to the template's." },
    },
    instant: true,
  },
  addTag: {
    name: 'addTag',
    doc: 'Gives the object a tag.',
    args: { tag: { type: 'string', names: 'given tag' }, target },
    instant: true,
  },
  removeTag: {
    name: 'removeTag',
    doc: 'Takes a tag from the object.',
    args: { tag: { type: 'string', names: 'tag' }, target },
    instant: true,
  },
  setParent: {
    name: 'setParent',
    doc: 'Makes the object follow a parent from where it now stands; or, with none, frees it.',
    args: { parent: { type: 'string', optional: true, names: 'object' }, target },
    instant: true,
  },
  remove: { name: 'remove', doc: 'Takes the object out of the scene.', args: { target }, instant: true },
  changeScene: {
    name: 'changeScene',
    doc: "Swaps to another of the game's scenes at the end of the step. The world's state and persistent objects stay.",
    args: { name: { type: 'string', names: 'scene' } },
    instant: true,
  },
  setPersistent: {
    name: 'setPersistent',
    doc: 'Says whether the object stays, with its children, through a change of scene.',
    args: { persistent: 'boolean', target },
    instant: true,
  },
  ...soundSignatures,
  ...inputSignatures,
} as const satisfies Record<string, NodeSignature>;
