export { defineFlow } from '../flows/define-flow.ts';
export type { FlowFunction } from '../flows/expressions/own-functions.ts';
export { FlowError } from '../flows/flow-error.ts';
export type { Limits } from '../flows/limits.ts';
export { atan2, cos, exp, log, pow, sin } from '../flows/math/portable.ts';
export type { FlowChart } from '../flows/model.ts';
export type { NodeKind } from '../flows/nodes/define-node.ts';
export type { Easing, TweenType } from '../flows/nodes/easing-names.ts';
export type { ArgumentSpec } from '../flows/nodes/signature.ts';
export type { DataFault, KeyPath } from '../flows/problem.ts';
export type { FlowStatus } from '../flows/runner/flow-run.ts';
export { Animation } from './features/animation/animation.ts';
export type { AnimationData } from './features/animation/animation-data.ts';
export type { PlayMode, TileClip } from './features/animation/cell-clip.ts';
export type { AnimationEvent, PlayDirection } from './features/animation/clip.ts';
export { Flipbook, type FlipbookRun } from './features/animation/flipbook.ts';
export { numberedFrames, splitStrip } from './features/animation/frame-lists.ts';
export type { GridGaps } from './features/animation/grid.ts';
export type { TileProgress } from './features/behaviors/cell-player.ts';
export { ClickToMove, type ClickToMoveState } from './features/behaviors/click-to-move.ts';
export type { Animator } from './features/behaviors/define-animator.ts';
export { type AnimatorDefinition, defineAnimator } from './features/behaviors/define-animator.ts';
export { Draggable, type DraggableState } from './features/behaviors/draggable.ts';
export { Follow, type FollowState } from './features/behaviors/follow.ts';
export type { Facing } from './features/behaviors/four-way-walker.ts';
export { FourWayWalker, type FourWayWalkerState } from './features/behaviors/four-way-walker.ts';
export { KeyboardControl, type KeyboardControlState } from './features/behaviors/keyboard-control.ts';
export type { Alignment } from './features/camera/alignment.ts';
export type { Camera, CameraPosition, CameraTarget, FollowOptions } from './features/camera/camera.ts';
export type { CameraData } from './features/camera/scene-keys.ts';
export type { LayerSettings } from './features/camera/view.ts';
export { defineSystem, type System } from './features/game-systems/define-system.ts';
export type {
  Pen,
  PenOptions,
  Placement,
  SpriteKind,
  SystemContext,
  SystemDefinition,
} from './features/game-systems/definition.ts';
export type { ImageDefinition, ImageInfo } from './features/images/assets.ts';
export type { ImageRegion } from './features/images/image-region.ts';
export type { PixelReader, Pixels } from './features/images/pixels.ts';
export type { Precision } from './features/overlaps/queries.ts';
export { Path, type PathData } from './features/paths/path.ts';
export type { PathNode, PathValues } from './features/paths/path-node.ts';
export type { SteeringOptions } from './features/paths/steering.ts';
export { SteeringPath } from './features/paths/steering-path.ts';
export type { TweenValues } from './features/paths/tween-values.ts';
export { parseSheet } from './features/sheets/parse-sheet.ts';
export type { NamedFrame, Sheet, SheetOptions, SheetPage, SheetSources } from './features/sheets/sheet.ts';
export { SheetError } from './features/sheets/sheet-error.ts';
export type { SoundChannel, SoundOptions } from './features/sound/mixer.ts';
export { Sprite } from './features/sprites/sprite.ts';
export type { SpriteBase } from './features/sprites/sprite-base.ts';
export type { SpriteData, TextSpriteData } from './features/sprites/sprite-data.ts';
export type { SpriteSource, SystemSpriteKinds } from './features/sprites/sprite-source.ts';
export { TextSprite } from './features/sprites/text-sprite.ts';
export type { TextAlignment, TextStyle } from './features/text/text-record.ts';
export type { ActivityReport, ActorReport, BranchReport, EffectReport } from './inspect.ts';
/** @internal For the inspector, which must use the game's own copy of the runtime. */
export { inspectWorld, type WorldReport } from './inspect.ts';
export type { Clock } from './kernel/clock.ts';
export type { DataOf, DataSpec, DataSpecs, DataType } from './kernel/data-spec.ts';
export { distance } from './kernel/distance.ts';
export { GameError } from './kernel/errors.ts';
export type { Box, Point } from './kernel/math/geometry.ts';
export type { ObjectState, Recipe, WorldState } from './kernel/state.ts';
export type { ActionStatus, TraceEntry } from './kernel/trace.ts';
export type {
  SceneData,
  SceneObjectData,
  SerializedObject,
  SystemObjectKeys,
  SystemSceneKeys,
} from './objects/data.ts';
export type { SpriteAtPosition } from './objects/object-sprites.ts';
export { SceneObject } from './objects/scene-object.ts';
export { openRecording, type ReplayResult, type ReplaySettings, replay } from './replay.ts';
export type { InterruptReason } from './scene/action.ts';
export { ActionInterrupted, ignoreInterrupts } from './scene/action-stream.ts';
export type { BehaviorData, BehaviorSource } from './scene/behaviors.ts';
export { loop, sequence, together } from './scene/combinators.ts';
export type { BehaviorDefinition } from './scene/define-behavior.ts';
export {
  type Behavior,
  type BehaviorClass,
  type BehaviorWithSettings,
  defineBehavior,
} from './scene/define-behavior.ts';
export { defineFunction, type FunctionContext } from './scene/define-function.ts';
export { defineNode, type NodeContext } from './scene/define-node.ts';
export type { DrawModifier } from './scene/draw-modifiers.ts';
export type {
  BuiltInEvents,
  EventName,
  Events,
  GameEvents,
  KeyData,
  Payload,
  PointerData,
} from './scene/event-types.ts';
export type { FunctionSources } from './scene/source-functions.ts';
export type { SpawnOptions } from './scene/spawn.ts';
export type { SpriteOffset } from './scene/sprite-list.ts';
export type { SpriteBindings } from './scene/sprite-record.ts';
export type { Snapshot } from './scene/stored.ts';
export type { Checkpoint, RewindOptions } from './storage/checkpoints/checkpoint.ts';
export { checksumOf } from './storage/replay/checksum.ts';
export { type Recorder, type RecordOptions, record } from './storage/replay/record.ts';
export type { RecordedInput, Recording } from './storage/replay/recording.ts';
export {
  type Divergence,
  type Replayer,
  type ReplayerOptions,
  type ReplayOptions,
  startReplay,
} from './storage/replay/replayer.ts';
export type { RestoreOptions } from './storage/saves/reader.ts';
export { SaveError } from './storage/saves/save-error.ts';
export type { SaveGaps } from './storage/saves/snapshot.ts';
export { SceneError } from './storage/scene-files/scene-error.ts';
export { createWorld, type Definitions, type SceneChart, type World, type WorldOptions } from './world.ts';
