// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are chart expressions
import fc from 'fast-check';
import jsep from 'jsep';
import { describe, expect, test } from 'vitest';
import {
  compileCondition,
  compileValue,
  constantOf,
  ExpressionError,
  isConstant,
} from '../../../flows/expressions/index.ts';
import { evaluate, limits, makeScope } from './scope.ts';

describe('an expression', () => {
  test.each([
    ['1 + 2 * 3 - -4', 11],
    ['(1 + 2) * 3 % 5', 4],
    ["1 == '1'", false],
    ['null != undefined', true],
    ['vars.n < 5 && event.level > 1', true],
    ['event.none ?? 0 ?? 1', 0],
    ['vars.n > 2 ? "a" : vars.n > 1 ? "b" : "c"', 'b'],
    ['vars.n?.5:1', 0.5],
    ['event.none?.a.b', undefined],
    ['vars.list?.[vars.n - 1]', 20],
    ["vars.list.length + 'abc'.length", 5],
    ["vars['n']", 2],
    ['[1, [vars.n],]', [1, [2]]],
    ["{ a: 1, 'b c': { d: vars.n }, [self.name]: 2, 3: 4 }", { a: 1, 'b c': { d: 2 }, guard: 2, 3: 4 }],
    ['` a ${vars.n + 1} ${`${{ b: [1] }}`} \\` `', ' a 3 {"b":[1]} ` '],
    ["'\\u00e9\\n\\x41\\u{1F600}' + 1", '\u00e9\nA\u{1F600}1'],
    ['self', { x: 1, y: 2, rotation: 0, name: 'guard', state: { hp: 3 } }],
    ['objects.player.state.hp + world.score + time', 260],
    ["objects['pla' + 'yer'].x", 4],
    ['objects.nobody', undefined],
    ['objects.nobody?.x', undefined],
    ['[min(3, 1, 2), max(1, 2), abs(-1), floor(1.9), round(1.5), sqrt(9), clamp(5, 0, 2)]', [1, 2, 1, 1, 2, 3, 2]],
    ['[random(), random(8), random(10, 14), PI]', [0.25, 2, 11, Math.PI]],
    ['[distance(self, objects.player), distance(0, 0, 3, 4), distance({ x: 1, y: 0 }, self)]', [5, 5, 2]],
  ])('%s', (source, expected) => {
    const scope = makeScope({ vars: { n: 2, list: [10, 20] }, event: { level: 2 } });
    expect(evaluate(`=${source}`, scope)).toEqual(expected);
  });

  test('agrees with JavaScript on random arithmetic and logic', () => {
    const operator = fc.constantFrom(...'+ - * / % < <= > >= === !== && || & | ^ << >> >>>'.split(' '));
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('0', '1', '2.5', '7', "'3'", "'a'", 'true', 'null'),
        fc.tuple(tie('term'), operator, tie('term')).map((parts) => parts.join(' ')),
        fc.tuple(fc.constantFrom('', '!', '-', '+', '~'), tie('term')).map(([sign, inner]) => `${sign}(${inner})`),
        fc.tuple(tie('term'), tie('term'), tie('term')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
      ),
    }));
    const agrees = (source) => Object.is(evaluate(`=${source}`), new Function(`return ${source}`)());
    fc.assert(fc.property(term, agrees), { seed: 1, numRuns: 2000 });
  });

  test('sees a scene object in an event through its view, and knows which it is', () => {
    const scope = makeScope();
    scope.event = { other: scope.player };
    const source = '=[event.other.name, event.other.secret, event.other == objects.player, event.other == self]';
    expect(evaluate(source, scope)).toEqual(['player', undefined, true, false]);
  });

  test('is not changed by what a game registers with jsep', () => {
    jsep.hooks.add('gobble-token', () => {
      throw new Error('plugin ran');
    });
    try {
      expect(evaluate('=1 + 1')).toBe(2);
    } finally {
      jsep.hooks['gobble-token'].pop();
    }
  });
});

describe('a fault', () => {
  test.each([
    ['=', 'expected a value', 1],
    ['=1 +', 'expected expression after +', 4],
    ['=min(1 2)', 'expected , or )', 7],
    ['=vars.a = 1', 'compare with ==', 8],
    ['=1 + evnt.x', 'did you mean event?', 5],
    ['=laps', 'write vars.laps', 1],
    ['=flor(1)', 'did you mean floor?', 1],
    ['=clamp(1)', 'clamp(x, min, max)', 1],
    ['=self.hp', 'an object has no hp', 6],
    ['=vars.list.map(1)', 'methods cannot be called', 14],
    ['=2 ** 3', 'write pow', 3],
    ["='abc", 'no closing', 1],
    ['=\u2018a\u2019', 'curly quotes', 1],
    ['=event.constructor', 'not allowed', 7],
    ['={ __proto__: 1 }', 'not allowed', 3],
  ])('in %s is found with its offset', (source, reason, offset) => {
    expect(() => compileValue(source, limits)).toThrow(
      expect.objectContaining({ offset, reason: expect.stringContaining(reason) }),
    );
  });

  test('in reading from nothing names the missing part and the expression', () => {
    expect(() => evaluate('=1 + objects.ghost.x')).toThrow(/objects.ghost is undefined.*"=1 \+ objects.ghost.x"/);
  });

  test.each(['(', '[', '!', '{a:', '`${', '1?1:', '1+', 'event.a.', 'min('])(
    'of nesting %s is refused by name',
    (part) => {
      for (const count of [500, 500_000]) {
        expect(() => compileValue(`=${part.repeat(count)}time`, limits)).toThrow('limits.nesting');
      }
    },
  );

  test('is an ExpressionError, whatever the text', () => {
    const pieces = "vars event self objects .a ?. [ ] ( ) { } ` ${ ' \\ u , : ? + - ! 1 1e . min ??".split(' ');
    const settles = (parts) => {
      try {
        evaluate(`= ${parts.join('')}`, makeScope({ event: { a: {} } }));
      } catch (error) {
        expect(error).toBeInstanceOf(ExpressionError);
      }
    };
    fc.assert(fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), settles), {
      seed: 2,
      numRuns: 20_000,
    });
  });
});

describe('the sandbox', () => {
  test.each(['constructor', '__proto__', 'prototype'])('refuses %s as a computed key', (key) => {
    for (const source of ['=event[vars.key]', '=vars[vars.key]', '={ [vars.key]: 1 }', '=event[[vars.key]]']) {
      expect(() => evaluate(source, makeScope({ vars: { key }, event: {} }))).toThrow(ExpressionError);
    }
  });

  test('yields no function, inherited property, getter of an instance or global', () => {
    const instance = Object.defineProperty(new (class {})(), 'trap', { get: () => 1 });
    const scope = makeScope({ event: { run() {}, list: [], instance, top: globalThis } });
    for (const source of [
      'event.run',
      'event.list.map',
      'event.instance.trap',
      'event.top',
      'vars.toString',
      "'a'.at",
    ]) {
      expect(evaluate(`=${source}`, scope)).toBeUndefined();
    }
  });

  test("runs none of a value's own conversions", () => {
    const trap = () => expect.unreachable();
    const scope = makeScope({ event: { toString: trap, valueOf: trap, toJSON: trap } });
    for (const source of ['=event + 1', '=event < 1', '=-event', '=abs(event)']) {
      expect(() => evaluate(source, scope)).toThrow(ExpressionError);
    }
    expect(evaluate('=`${event}` + event', scope)).toContain('toString');
  });

  test('never evaluates data', () => {
    expect(evaluate('=event', makeScope({ event: '=1 + 1' }))).toBe('=1 + 1');
  });
});

describe('a value', () => {
  test('holds expressions at any depth, beside frozen copies of its constant parts', () => {
    const value = { a: ['=1 + 1', '==x'], b: { c: [1] } };
    const result = evaluate(value);
    expect(result).toEqual({ a: [2, '=x'], b: { c: [1] } });
    expect([Object.isFrozen(result.b.c), Object.isFrozen(value.b.c)]).toEqual([true, false]);
    expect([isConstant(value), isConstant(['==x']), constantOf(['==x'])]).toEqual([false, true, ['=x']]);
  });

  test('used as a condition gives a boolean', () => {
    expect(['=time', '=event', true].map((value) => compileCondition(value, limits)(makeScope()))).toEqual([
      true,
      false,
      true,
    ]);
  });
});
