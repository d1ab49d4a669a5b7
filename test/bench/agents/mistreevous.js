import { BehaviourTree, convertMDSLToJSON, State } from 'mistreevous';
import { createMachinery } from './machinery.js';
import { LAPS_A_ROUND, REST_STEPS, RUN_STEP, raiseAlarms, strideOf, WALK_STEP, workOf } from './plan.js';

// It gets the same hand-written mover and timers as XState, and a tree is stepped only when something has happened.
const definition = convertMDSLToJSON(`root {
  selector {
    sequence {
      sequence while(IsCalm) { action [Walk] action [Rest] }
      action [CountLap]
      selector { condition [IsFresh] action [GoHome] }
    }
    action [Chase]
  }
}`);

class Agent {
  laps = 0;
  doing = null;
  finished = false;
  alarm = null;

  constructor(id, machinery) {
    this.id = id;
    this.machinery = machinery;
    this.tree = new BehaviourTree(definition, this);
  }

  think() {
    do this.tree.step();
    while (!this.tree.isRunning());
  }

  #perform(name, start) {
    if (this.doing === name && this.finished) {
      this.doing = null;
      return State.SUCCEEDED;
    }
    if (this.doing !== name) start(this.machinery);
    this.doing = name;
    this.finished = false;
    return State.RUNNING;
  }

  IsCalm() {
    return this.alarm === null;
  }

  IsFresh() {
    return this.laps % LAPS_A_ROUND !== 0;
  }

  Walk() {
    return this.#perform('walk', (mover) => mover.move(this.id, mover.x[this.id] + strideOf(this.id), WALK_STEP));
  }

  Rest() {
    return this.#perform('rest', (timers) => timers.wait(this.id, REST_STEPS));
  }

  CountLap() {
    this.laps += 1;
    return State.SUCCEEDED;
  }

  GoHome() {
    return this.#perform('home', (mover) => mover.move(this.id, 0, RUN_STEP));
  }

  Chase() {
    const state = this.#perform('chase', (mover) => mover.move(this.id, this.alarm.x, RUN_STEP));
    if (state === State.SUCCEEDED) this.alarm = null;
    return state;
  }
}

export function setUp({ count }) {
  const finish = (id) => {
    agents[id].finished = true;
    agents[id].think();
  };
  const machinery = createMachinery(count, { arrived: finish, rested: finish });
  const agents = Array.from({ length: count }, (_, id) => new Agent(id, machinery));
  const raise = (id, alarm) => {
    const agent = agents[id];
    if (alarm.level <= 1 || (agent.doing !== 'walk' && agent.doing !== 'rest')) return;
    agent.alarm = alarm;
    agent.think();
  };
  for (const agent of agents) agent.think();
  return {
    step() {
      machinery.step();
      raiseAlarms(machinery.now, count, raise);
    },
    work: () => workOf(agents.map(({ laps, id }) => ({ laps, x: machinery.x[id] }))),
  };
}
