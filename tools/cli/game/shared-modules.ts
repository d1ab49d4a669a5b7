import * as immer from 'immer';
import * as rxjs from 'rxjs';
import * as operators from 'rxjs/operators';
import * as flows from '../../../flows/index.ts';
import * as flowstage from '../../../runtime/index.ts';
import * as ownOperators from '../../../runtime/operators/index.ts';

/** What a game's scripts are handed in place of copies of their own, whose classes the world would not recognise. */
export const SHARED_MODULES: Readonly<Record<string, object>> = Object.freeze({
  flowstage,
  'flowstage/flows': flows,
  'flowstage/operators': ownOperators,
  rxjs,
  'rxjs/operators': operators,
  immer,
});
