export { defineFlow } from '../flows/define-flow.ts';
export { FlowError } from '../flows/flow-error.ts';
export type { Limits } from '../flows/limits.ts';
export type { FlowChart } from '../flows/model.ts';
export type { NodeKind } from '../flows/nodes/define-node.ts';
export type { Easing, TweenType } from '../flows/nodes/easing-names.ts';
export type { ArgumentSpec } from '../flows/nodes/signature.ts';
export type { DataFault, KeyPath } from '../flows/problem.ts';
export type { FlowStatus } from '../flows/runner/flow-run.ts';
export { Animation } from './animation/animation.ts';
export type { AnimationData } from './animation/animation-data.ts';
export type { AnimationEvent, PlayDirection } from './animation/clip.ts';
export { Flipbook, type FlipbookRun } from './animation/flipbook.ts';
export { numberedFrames, splitStrip } from './animation/frame-lists.ts';
export type { GridGaps } from './animation/grid.ts';
export type { PlayMode, TileClip } from './animation/tile-clip.ts';
export type { BehaviorData, BehaviorSource } from './behaviors/attach.ts';
export type { BehaviorDefinition } from './behaviors/define-behavior.ts';
export { type Behavior, type BehaviorClass, defineBehavior } from './behaviors/define-behavior.ts';
export { ClickToMove, type ClickToMoveState } from './behaviors/ready/click-to-move.ts';
export type { Animator } from './behaviors/ready/define-animator.ts';
export { type AnimatorDefinition, defineAnimator } from './behaviors/ready/define-animator.ts';
export { Draggable, type DraggableState } from './behaviors/ready/draggable.ts';
export { Follow, type FollowState } from './behaviors/ready/follow.ts';
export type { Facing } from './behaviors/ready/four-way-walker.ts';
export { FourWayWalker, type FourWayWalkerState } from './behaviors/ready/four-way-walker.ts';
export { KeyboardControl, type KeyboardControlState } from './behaviors/ready/keyboard-control.ts';
export type { TileProgress } from './behaviors/ready/tile-player.ts';
export type { Clock } from './clock/clock.ts';
export type { InterruptReason } from './core/action.ts';
export { GameError } from './core/faults.ts';
export type { ObjectState, Recipe, WorldState } from './core/state.ts';
export type { ActionStatus, TraceEntry } from './core/trace.ts';
export type {
  BuiltInEvents,
  EventName,
  Events,
  GameEvents,
  KeyData,
  Payload,
  PointerData,
} from './events/event-types.ts';
export { distance } from './math/distance.ts';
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
export type { FunctionSources } from './scene/functions.ts';
export type { ActorReport, BranchReport } from './scene/inspect.ts';
/** @internal For the inspector, which must use the game's own copy of the runtime. */
export { inspectWorld, type WorldReport } from './scene/inspect.ts';
export type { Alignment, SceneObjectData, SerializedObject } from './scene/object-data.ts';
export type { SpriteAtPosition } from './scene/object-sprites.ts';
export { SceneObject } from './scene/scene-object.ts';
export type { SpriteOffset, SpriteSource } from './scene/sprite-list.ts';
export type { SceneData } from './scene-file/load.ts';
export { SceneError } from './scene-file/scene-error.ts';
export { parseSheet } from './sheets/parse-sheet.ts';
export type { NamedFrame, Sheet, SheetOptions, SheetPage, SheetSources } from './sheets/sheet.ts';
export { SheetError } from './sheets/sheet-error.ts';
export type { ImageDefinition, ImageInfo } from './sprites/assets.ts';
export type { ImageRegion } from './sprites/image-region.ts';
export { Sprite } from './sprites/sprite.ts';
export type { SpriteBase } from './sprites/sprite-base.ts';
export type { DrawModifier, SpriteData, TextSpriteData } from './sprites/sprite-data.ts';
export type { TextAlignment, TextStyle } from './sprites/text-body.ts';
export { TextSprite } from './sprites/text-sprite.ts';
export { ActionInterrupted, ignoreInterrupts } from './streams/action-stream.ts';
export type { Camera, CameraPosition, CameraTarget } from './view/camera.ts';
export type { LayerSettings } from './view/view.ts';
export { createWorld, type Definitions, type SceneChart, type World, type WorldOptions } from './world.ts';
