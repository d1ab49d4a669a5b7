import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, text } from '../../kernel/require.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInNode, subject } from '../../scene/object-nodes.ts';
import { actionForm } from '../../scene/stored.ts';
import { textOf } from '../../scene/text-of.ts';
import { TextRecord } from './text-record.ts';
import { Typing } from './typing.ts';

function firstText(entity: Entity, kind: string): TextRecord {
  const sprite = entity.sprites.find((record) => record instanceof TextRecord);
  if (sprite === undefined) throw new Error(`${kind}: "${entity.label}" has no text sprite`);
  return sprite;
}

/** Laying text out, and typing it. */
export const texts: Feature = {
  name: 'text',
  nodes: [
    builtInNode({
      ...signatures.typeText,
      run: ({ text, speed, target }, thread) => {
        const entity = subject(thread, target);
        return new Typing(entity, { sprite: firstText(entity, 'typeText'), text: textOf(text), speed });
      },
    }),
    builtInNode({
      ...signatures.setText,
      run: ({ text, target }, thread) => firstText(subject(thread, target), 'setText').setText(textOf(text)),
    }),
  ],
  actions: {
    typing: actionForm<Typing>({
      given: ({ settings }) => ({ ...settings, sprite: settings.sprite.sprite }),
      create: (entity, given) => {
        const sprite = (given.sprite as { [RECORD]?: unknown } | null)?.[RECORD];
        if (!(sprite instanceof TextRecord)) throw new TypeError('a text is being typed on no text sprite');
        return new Typing(entity, { sprite, text: text(given.text, 'text'), speed: aboveZero(given.speed, 'speed') });
      },
      progress: ['count'],
    }),
  },
};
