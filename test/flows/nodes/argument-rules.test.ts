import { expect, test } from 'vitest';
import { argumentFault } from '../../../flows/nodes/argument-rules.ts';

test.each([
  [{ type: 'number', above: 0 }, 'fast', 'must be a number above 0, not "fast"'],
  [{ type: 'number', above: 0 }, 0, 'must be a number above 0, not 0'],
  [{ type: 'number', min: 0 }, 0, undefined],
  [{ type: 'number', min: 0, integer: true }, 1.5, 'must be a whole number of at least 0, not 1.5'],
  [{ type: 'number' }, Number.NaN, 'must be a number, not NaN'],
  [{ type: 'object' }, [1], 'must be an object, not a list'],
  [{ type: ['string', 'list'] }, [], undefined],
  [{ type: ['string', 'list'] }, null, 'must be a string or a list, not null'],
  [
    { type: 'string', oneOf: ['left', 'right'] },
    'rihgt',
    'must be one of left, right, not "rihgt": did you mean right?',
  ],
])('%j given %j says %s', (spec, value, fault) => {
  expect(argumentFault(spec, value)).toBe(fault);
});
