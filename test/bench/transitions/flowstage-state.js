import { createWorld, defineFlow, SceneObject } from 'flowstage';

const chart = defineFlow({
  nodes: {
    off: { do: 'idle', on: { toggle: { to: 'turnOn', if: '=event.by > 0' } } },
    turnOn: { do: 'set', with: { 'self.state.total': '=self.state.total + event.by' }, next: 'on' },
    on: { do: 'idle', on: { toggle: { to: 'turnOff', if: '=event.by > 0' } } },
    turnOff: { do: 'set', with: { 'self.state.total': '=self.state.total + 1' }, next: 'off' },
  },
});

export function setUp({ count }) {
  const lamp = createWorld().add(new SceneObject({ flowChart: chart, state: { total: 0 } }));
  const event = { by: 2 };
  return {
    step() {
      for (let i = 0; i < count; i++) lamp.process('toggle', event);
    },
    work: () => lamp.state,
  };
}
