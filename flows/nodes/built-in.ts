import { controlSignatures } from './control-signatures.ts';
import { sceneSignatures } from './scene-signatures.ts';

/** Every built-in kind, by name. */
export const builtInSignatures = { ...controlSignatures, ...sceneSignatures } as const;
