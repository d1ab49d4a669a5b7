import type { Json } from '../../flows/model.ts';

// JSON stays as it is. Anything else becomes an object whose `$` says what it was.

export type Tagged = { readonly $: string; readonly [key: string]: Json };

export const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

export type Fields = { [key: string]: Json };
