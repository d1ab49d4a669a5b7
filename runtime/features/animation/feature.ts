import type { Feature } from '../../scene/feature.ts';
import { AnimatedRecord } from './animated-record.ts';
import { animationForms } from './saved-clips.ts';

/** Clips, and their playback. A sprite saves its own, and each distinct one's settings are stored once. */
export const animation: Feature = {
  name: 'animation',
  hashObject({ sprites }, digest) {
    for (const sprite of sprites) {
      const clip = sprite instanceof AnimatedRecord ? sprite.clip : null;
      digest.text(clip?.name ?? '');
      digest.word(clip?.frame ?? -1);
    }
  },
  savedKeys: ['animations'],
  actions: animationForms,
};
