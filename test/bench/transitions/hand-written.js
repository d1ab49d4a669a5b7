export function setUp({ count }) {
  const lamp = { on: false, total: 0 };
  const event = { type: 'toggle', by: 2 };
  const send = ({ type, by }) => {
    if (type !== 'toggle' || !(by > 0)) return;
    lamp.total += lamp.on ? 1 : by;
    lamp.on = !lamp.on;
  };
  return {
    step() {
      for (let i = 0; i < count; i++) send(event);
    },
    work: () => ({ total: lamp.total }),
  };
}
