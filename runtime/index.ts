export { defineFlow } from '../flows/define-flow.ts';
export { FlowError } from '../flows/flow-error.ts';
export type { Limits } from '../flows/limits.ts';
export type { FlowChart } from '../flows/model.ts';
export type { NodeKind } from '../flows/nodes/define-node.ts';
export type { Easing, TweenType } from '../flows/nodes/easing-names.ts';
export type { FlowStatus } from '../flows/runner/flow-run.ts';
export { Animation } from './animation/animation.ts';
export type { AnimationData } from './animation/animation-data.ts';
export type { AnimationEvent, PlayDirection } from './animation/clip.ts';
export { Flipbook, type FlipbookRun } from './animation/flipbook.ts';
export { numberedFrames, splitStrip } from './animation/frame-lists.ts';
export type { PlayMode, TileClip } from './animation/tile-clip.ts';
export { type Behavior, type BehaviorClass, defineBehavior } from './behaviors/define-behavior.ts';
export { type AnimatorDefinition, defineAnimator } from './behaviors/ready/define-animator.ts';
export { FourWayWalker, type WalkerState } from './behaviors/ready/four-way-walker.ts';
export type { Clock } from './clock/clock.ts';
export { GameError } from './core/faults.ts';
export type { ObjectState, WorldState } from './core/state.ts';
export type { TraceEntry } from './core/trace.ts';
export type { Broadcast } from './events/broadcast.ts';
export type { EventName, Events, GameEvents, KeyData, PointerData } from './events/event-types.ts';
export type { Box, Point } from './math/geometry.ts';
export { atan2, cos, exp, log, pow, sin } from './math/portable.ts';
export { defineNode, type NodeContext } from './nodes/define-node.ts';
export type { Precision } from './overlap/queries.ts';
export { Path, type PathData } from './paths/path.ts';
export type { PathNode, PathValues } from './paths/path-node.ts';
export type { SteeringOptions } from './paths/steering.ts';
export { SteeringPath } from './paths/steering-path.ts';
export type { PixelReader, Pixels } from './pixels/pixels.ts';
export { checksumOf } from './replay/checksum.ts';
export { type Recorder, type RecordOptions, record } from './replay/record.ts';
export { openRecording, type RecordedInput, type Recording } from './replay/recording.ts';
export { type ReplayResult, type ReplaySettings, replay } from './replay/replay.ts';
export {
  type Divergence,
  type Replayer,
  type ReplayerOptions,
  type ReplayOptions,
  startReplay,
} from './replay/replayer.ts';
export type { Snapshot } from './save/format.ts';
export type { RestoreOptions } from './save/reader.ts';
export { SaveError } from './save/save-error.ts';
export { type ActorReport, type BranchReport, inspectWorld, type WorldReport } from './scene/inspect.ts';
export type { SceneObjectData } from './scene/object-data.ts';
export { SceneObject } from './scene/scene-object.ts';
export type { SceneData } from './scene-file/load.ts';
export { SceneError } from './scene-file/scene-error.ts';
export { parseSheet } from './sheets/parse-sheet.ts';
export type { Sheet, SheetOptions } from './sheets/sheet.ts';
export { SheetError } from './sheets/sheet-error.ts';
export type { ImageDefinition } from './sprites/assets.ts';
export { Sprite } from './sprites/sprite.ts';
export type { SpriteData, TextSpriteData } from './sprites/sprite-data.ts';
export { TextSprite } from './sprites/text-sprite.ts';
export { ActionInterrupted, ignoreInterrupts } from './streams/action-stream.ts';
export type { Camera } from './view/camera.ts';
export type { LayerSettings } from './view/view.ts';
export { createWorld, type Definitions, type SceneChart, type World, type WorldOptions } from './world.ts';
