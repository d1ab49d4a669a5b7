import { createWorld } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { explore } from 'flowstage/testing';
import { describe, expect, it } from 'vitest';

const STATE = { score: 0, key: false, power: true, ammo: 2, fuel: 3, phase: 'playing', turn: 'none' };

/** One object for each chart, but for those with a name, which are sub-charts. Gives the nodes that are stuck. */
async function stuckIn(charts: string[], options = {}) {
  const isSub = (text: string) => text.startsWith('%% name');
  const flows = charts.filter(isSub).map((text) => parseFlow(`flowchart LR\n${text}`));
  const sceneObjects = charts
    .filter((text) => !isSub(text))
    .map((text, index) => ({ name: `o${index}`, flowChart: parseFlow(`flowchart LR\n${text}`, { flows }) }));
  const build = ({ seed, beforeLoad }) => {
    const world = createWorld({ seed, state: STATE, flows });
    beforeLoad(world);
    world.load({ scene: 1, sceneObjects });
    return world;
  };
  const { findings, doubtful } = await explore(build, { runs: 8, steps: 120, ...options });
  const nodes = (list) => list.map(({ kind, node, message }) => (kind === 'lock-up' ? node : message)).sort();
  return { certain: nodes(findings), doubtful: nodes(doubtful), findings };
}

const COIN = `c["wait(100)"] --> e["emit('scored', null, '*')"] --> r["remove()"]`;
const LOST_COIN = `c["wait(100)"] --> f{"world.key"} -->|yes| e["emit('scored', null, '*')"]`;
/** The key can be taken for a moment only. */
const KEY = `k["waitFor('take', 100)"] --> got["world.key = true"]\nk -->|timeout| gone["remove()"]`;
const GAME_OVER = `t["wait(100)"] --> over["world.phase = 'over'"]`;
const SCORE = `w["waitFor('scored')"] --> s["world.score += 1"] --> w`;
const DOOR = `w["waitFor('use')"] --> d{"world.key"} -->|no| w\nd -->|yes| open["setVisible(false)"]`;

describe('a correct game', () => {
  it.each([
    ['a listener', [COIN, SCORE]],
    ['a side branch', [COIN, `w["idle()"] -.->|also on scored| s["world.score += 1; wait(50)"]`]],
    ['a side branch that waits in vain', [COIN, `w["idle()"] -.->|also on scored| s["waitFor('scored')"]`]],
    ['a wait that after ends', [LOST_COIN, `w["waitFor('scored')"] -.->|after 99999| x["mark()"]`]],
    [
      'a when that may yet hold',
      [`t["wait(99999)"] --> k["world.key = true"]`, `w["idle()"] -.->|when world.key| x["mark()"]`],
    ],
    ['a key that a side branch gives', [DOOR, `i["idle()"] -.->|also after 99999| k["world.key = true"]`]],
    [
      'a listener that resumes',
      [COIN, `w["idle()"]\nanywhere -.->|on scored| s["world.score += 1"] --> r["resume()"]`],
    ],
    ['a listener that never heard anything', [LOST_COIN, SCORE]],
    ['an event edge', [COIN, `w["idle()"] -.->|on scored| s["world.score += 1"] --> w`]],
    ['an anywhere edge', [COIN, `w["idle()"]\nanywhere -.->|on scored| s["world.score += 1"] --> w`]],
    ['a group', [COIN, `subgraph g\nw["idle()"]\nend\ng -.->|on scored| s["fadeIn(0.1)"] --> w`]],
    [
      'a watcher',
      [COIN, SCORE, `%% vars: { n: 0 }\nu["waitUntil(world.score != vars.n)"] --> v["vars.n = world.score"] --> u`],
    ],
    [
      'a listener with a diamond',
      [COIN, `w["waitFor('scored')"] --> d{"world.key"} -->|no| w\nd -->|yes| s["world.score += 1"] --> w`],
    ],
    ['a listener that can be stopped', [COIN, `${SCORE}\nanywhere -.->|on onFlowChartEnd| x["mark()"]`]],
    ['a listener with two states', [COIN, `a["waitFor('scored')"] --> b["waitFor('scored')"] --> a`]],
    [
      'a listener that times out',
      [COIN, `w["waitFor('scored', 50)"] --> s["world.score += 1"] --> w\nw -->|timeout| w`],
    ],
    [
      'a clock that nothing will stop',
      [LOST_COIN, `w["waitFor('scored', 50)"] -->|timeout| s["world.score += 1"] --> w`],
    ],
    ['a message box', [COIN, `a["waitFor('scored')"] --> b["waitFor('onKeyDown')"] --> a`]],
    [
      'a chain of listeners',
      [COIN, `a["waitFor('scored')"] --> b["emit('shown', 1, '*')"] --> a`, `c["waitFor('shown')"] --> c`],
    ],
    ['a listener in a sub-chart', [COIN, `%% name: sub\n${SCORE}`, `r["run('sub')"]`]],
    [
      'a sub-chart run in a loop',
      [COIN, `%% name: sub\nw["waitFor('scored')"]`, `r["run('sub')"] --> s["world.score += 1"] --> r`],
    ],
    ['listeners side by side', [COIN, `p["all()"] -->|each| w & v["waitFor('scored')"]\nv --> v\n${SCORE}`]],
    [
      'a gun out of ammunition',
      [
        `w["waitFor('fire')"] --> d{"world.ammo > 0"} -->|no| w\nd -->|yes| s["world.ammo -= 1"] --> t["wait(20)"] --> w`,
      ],
    ],
    ['the same with a guard', [`w["idle()"] -.->|"on fire if world.ammo > 0"| s["world.ammo -= 1"] --> w`]],
    [
      'controls after the game is over',
      [
        GAME_OVER,
        `w["waitFor('jump')"] --> d{"world.phase == 'playing'"} -->|no| w\nd -->|yes| m["moveBy(0, 1, 60)"] --> w`,
      ],
    ],
    [
      'a patrol that nothing will alarm',
      [`m["moveBy(1, 0, 60)"] --> d{"world.key"} -->|no| m\nd -->|yes| x["remove()"]`],
    ],
    ['a door whose key can still be taken', [DOOR, `k["waitFor('take')"] --> got["world.key = true"]`]],
    [
      'a door whose key comes late',
      [DOOR, `%% name: sub\ng["world.key = true"]`, `t["wait(99999)"] --> r["run('sub')"]`],
    ],
    [
      'a door that counts knocks',
      [`%% vars: { n: 0 }\nw["waitFor('use')"] --> c["vars.n += 1"] --> d{"vars.n == 999"} -->|no| w`],
    ],
    ['a door that reads the event', [`w["waitFor('use')"] --> d{"event.code * 2 == 77"} -->|no| w`]],
    [
      'a chart that runs itself',
      [`%% name: sub\nw["waitFor('use')"] --> r["run('sub')"]`, `r["run('sub')"]`],
      { events: ['x', 'use'], steps: 8 },
    ],
  ])('passes with %s', async (_, charts, options = {}) => {
    expect(await stuckIn(charts, options)).toMatchObject({ certain: [], doubtful: [] });
  });
});

describe('a lock-up', () => {
  it.each([
    ['waitFor and a diamond', [KEY, DOOR]],
    ['a diamond the other way round', [KEY, `w["waitFor('use')"] --> d{"!world.key"} -->|yes| w`]],
    ['an event edge and a diamond', [KEY, `w["idle()"] -.->|on use| d{"world.key"} -->|no| w`]],
    ['a refusal that is shown', [KEY, `w["waitFor('use')"] --> d{"world.key"} -->|no| s["fadeIn(0.01)"] --> w`]],
    [
      'a guard with a fallback',
      [KEY, `w["idle()"] -.->|"on use if world.key"| x["mark()"]\nw -.->|on use| l["log('no')"] --> w`],
    ],
    ['a group', [KEY, `subgraph g\nw["idle()"]\nend\ng -.->|on use| d{"world.key"} -->|no| w`]],
    [
      'a switch',
      [GAME_OVER, `w["waitFor('use')"] --> d["switch(world.phase)"] -->|won| x["mark()"]\nd -->|default| w`],
    ],
    [
      'a refusal that another chart shows',
      [
        KEY,
        `w["waitFor('use')"] --> d{"world.key"} -->|no| s["emit('locked', 1, '*')"] --> w`,
        `a["waitFor('locked')"] --> b["fadeIn(0.1)"] --> a`,
      ],
    ],
    ['an event that is waited for again and again', [LOST_COIN, `w["waitFor('scored', 50)"] -->|timeout| w`]],
    ['a when edge', [KEY, `w["idle()"] -.->|when world.key| x["mark()"]`]],
    [
      'a wait beside a side branch that is over',
      [LOST_COIN, `w["waitFor('scored')"]\nanywhere -.->|also after 10| s["log(1)"]`],
    ],
    ['a poll', [KEY, `w["wait(50)"] --> d{"world.key"} -->|no| w`]],
    ['a wait that times out', [KEY, `w["waitUntil(world.key, 50)"] -->|timeout| w`]],
    ['a sub-chart', [KEY, `%% name: sub\n${DOOR}`, `r["run('sub')"]`]],
    [
      'a test in a sub-chart',
      [
        KEY,
        `%% name: sub\nd{"world.key"} -->|no| f["finish('shut')"]`,
        `w["waitFor('use')"] --> r["run('sub')"] -->|shut| w`,
      ],
    ],
    ['a branch', [KEY, `p["all()"] -->|each| w & t["wait(10)"]\n${DOOR}`]],
    ['a door that would close again', [KEY, `${DOOR} --> t["wait(50)"] --> w`]],
    ['a writer that cannot help', [DOOR, `a["waitFor('drop')"] --> b["world.key = false"] --> a`]],
    [
      'a writer behind a test of its own',
      [
        DOOR,
        `a["waitFor('x')"] --> t{"world.power"} -->|yes| m["moveBy(1, 0, 60)"] --> a\nt -->|no| b["world.key = true"]`,
      ],
    ],
    [
      'a count that only falls',
      [`a["wait(50)"] --> b["world.fuel -= 1"] --> a`, `w["waitFor('use')"] --> d{"world.fuel >= 3"} -->|no| w`],
    ],
    [
      'an object that has gone',
      [KEY.replace('world.key = true', 'remove()'), `w["waitFor('use')"] --> d{"objects.o0"} -->|no| w`],
    ],
    [
      'too few coins',
      [COIN, `%% vars: { n: 0 }\nw["waitFor('scored')"] --> c["vars.n += 1"] --> d{"vars.n >= 2"} -->|no| w`],
    ],
    ['an event that came too early', [COIN, `t["wait(300)"] --> w["waitFor('scored')"] --> x["mark()"]`]],
    ['an answer that never comes', [LOST_COIN, `a["waitFor('use')"] --> w["waitFor('scored')"] --> a`]],
    [
      'a state that it cannot leave',
      [
        `%% vars: { on: true }\na["waitFor('cut')"] --> b["vars.on = false"] --> w["waitFor('use')"] --> d{"vars.on"} -->|no| w\nd -->|yes| a`,
      ],
    ],
  ])('is found in %s', async (_, charts) => {
    expect(await stuckIn(charts)).toMatchObject({ certain: ['w'], doubtful: [] });
  });

  it.each([
    [
      'events',
      `a["waitFor('ping')"] --> x["emit('pong', 1, '*')"] --> a`,
      `b["waitFor('pong')"] --> x["emit('ping', 1, '*')"] --> b`,
    ],
    [
      'state',
      `a["waitUntil(world.turn == 'a')"] --> x["world.turn = 'b'"] --> a`,
      `b["waitUntil(world.turn == 'b')"] --> x["world.turn = 'a'"] --> b`,
    ],
    [
      'diamonds',
      `a["waitFor('use')"] --> d{"world.key"} -->|no| a\nd -->|yes| x["world.score = 1"]`,
      `b["wait(50)"] --> d{"world.score > 0"} -->|no| b\nd -->|yes| x["world.key = true"]`,
    ],
  ])('is found in two charts that wait for each other by %s', async (_, ...charts) => {
    expect((await stuckIn(charts)).certain).toEqual(['a', 'b']);
  });

  it('is found beside a crowd, unless one of the crowd will open the way', async () => {
    const crowd = (last: string) => Array(200).fill(`m["moveBy(999, 0, 1)"] --> x["${last}"]`);
    const found = async (last: string) => (await stuckIn([DOOR, ...crowd(last)], { runs: 1, steps: 1 })).certain;
    expect([await found('world.score = 1'), await found('world.key = true')]).toEqual([['w'], []]);
  });

  it('names the test, and is silenced by rest', async () => {
    const { findings } = await stuckIn([KEY, DOOR]);
    expect(findings[0].message).toBe('o1 is stuck at "w": nothing left can make "d" take its yes edge');
    expect((await stuckIn([KEY, DOOR], { rest: ['w'] })).certain).toEqual([]);
  });

  it.each([
    [
      'lives that nothing is left to take',
      [COIN, `w["waitFor('scored')"] --> s["world.fuel -= 1"] --> d{"world.fuel <= 0"} -->|no| w`],
    ],
    [
      'the ending that was not chosen',
      [
        `t["wait(50)"] --> d{"world.power"} -->|yes| a["emit('won', 1, '*')"]\nd -->|no| b["emit('lost', 1, '*')"]`,
        `v["waitFor('won')"]`,
        `w["waitFor('lost')"]`,
      ],
    ],
  ])('is doubtful in %s', async (_, charts) => {
    expect(await stuckIn(charts)).toMatchObject({ certain: [], doubtful: ['w'] });
  });
});
