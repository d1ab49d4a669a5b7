import type { SceneData, TraceEntry } from '../../../runtime/index.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { itemsOf } from '../../../runtime/scene/scene-data.ts';
import { printable } from '../faults.ts';
import { scenesIn } from '../game/build-world.ts';
import { kindOfError } from '../game/errors.ts';
import { brief, jsonText } from './json-text.ts';

const WIDEST_NAME = 24;

/** Events that say again what the lines for nodes, additions and removals say, or that come all the time. */
const ROUTINE_EVENTS = new Set([
  'onAddToScene',
  'onRemoveFromScene',
  'onAnimationStart',
  'onAnimationEnd',
  'onMoveComplete',
  'onRotationComplete',
  'onPathNode',
  'onMouseMove',
  'onOverlap',
  'onOverlapEnd',
]);

/** Turns trace entries into aligned lines. Without `everything`, it leaves out the routine ones. */
export class Timeline {
  readonly #everything: boolean;
  readonly #stepWidth: number;
  readonly #nameWidth: number;
  readonly #errorKinds = new Set<string>();
  /** The last event sent to the whole world. The line for it stands for those of all its listeners. */
  #broadcast: { type: string; step: number; name: string } | undefined;

  constructor(scene: SceneData, steps: number, everything: boolean) {
    this.#everything = everything;
    this.#stepWidth = Math.max('step'.length, String(steps).length);
    // A template's copies have an id after its name.
    const widths = scenesIn(scene)
      .flatMap((each) => itemsOf(each.scene.sceneObjects))
      .map((object) => (object?.name?.length ?? 0) + (object?.isTemplate ? 5 : 0));
    const widest = widths.reduce((most, width) => Math.max(most, width), 0);
    this.#nameWidth = Math.min(Math.max(widest, '(world)'.length), WIDEST_NAME);
  }

  heading(): string {
    return this.#row('step', 'object', 'what', '');
  }

  lineFor(entry: TraceEntry): string | undefined {
    if (!this.#everything && this.#isRoutine(entry)) return undefined;
    return this.#row(String(entry.step), entry.object ?? '(world)', entry.type, this.#detailOf(entry));
  }

  #row(step: string, name: string, what: string, detail: string): string {
    return printable(
      `${step.padStart(this.#stepWidth)}  ${name.padEnd(this.#nameWidth)}  ${what.padEnd(6)}  ${detail}`,
    ).trimEnd();
  }

  #isRoutine(entry: TraceEntry): boolean {
    switch (entry.type) {
      case 'input':
      case 'event': {
        const isEcho =
          entry.type === 'event' && this.#broadcast?.step === entry.step && this.#broadcast.name === entry.name;
        if (entry.object === undefined) {
          // An input is followed by one event of its name on the world; a second one is news.
          const followsInput = isEcho && this.#broadcast?.type === 'input';
          this.#broadcast = entry;
          return followsInput || ROUTINE_EVENTS.has(entry.name) || entry.name.startsWith('flowstage:');
        }
        return isEcho || ROUTINE_EVENTS.has(entry.name);
      }
      case 'error': {
        const kind = kindOfError(entry.error);
        return this.#errorKinds.has(kind) || !this.#errorKinds.add(kind);
      }
      case 'add':
        return entry.step === 0;
      case 'exit':
        return entry.outcome === 'done' || entry.outcome === 'cancelled';
      default:
        return entry.type === 'state' || entry.type === 'action';
    }
  }

  #detailOf(entry: TraceEntry): string {
    const show = this.#everything ? jsonText : brief;
    switch (entry.type) {
      case 'input':
      case 'event':
        return `${entry.name} ${show(entry.data)}`;
      case 'enter':
        return [...entry.via, entry.node].join(' > ');
      case 'exit':
      case 'branch':
        return `${[...entry.via, entry.node].join(' > ')}: ${entry.outcome}${entry.to ? ` -> ${entry.to}` : ''}`;
      case 'state':
        return show(entry.state);
      case 'action':
        return `${entry.kind} ${entry.id} ${entry.status}`;
      case 'log':
        return entry.text;
      case 'sound':
        return entry.name;
      case 'error': {
        const where = entry.error.node ?? entry.error.event;
        return `${where ? `${where}: ` : ''}${messageOf(entry.error.cause)}`;
      }
      default:
        return '';
    }
  }
}
