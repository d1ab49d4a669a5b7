import type { Session } from '../session/session.ts';
import { button, element, setText } from '../widgets/dom.ts';

class Banner {
  readonly element: HTMLElement;
  readonly #text = element('span');

  constructor(tone: string, role: string, ...buttons: HTMLElement[]) {
    this.element = element('div', `banner ${tone}`, { role, hidden: true }, this.#text, ...buttons);
  }

  show(text: string | null | undefined): void {
    this.element.hidden = !text;
    setText(this.#text, text ?? '');
  }
}

/** What needs the user's eye: why the game paused, an edit with errors, an offer to replay, a failed action. */
export class Banners {
  readonly element: HTMLElement;
  readonly problem = new Banner('bad', 'alert');
  readonly failure: Banner = new Banner(
    'bad',
    'alert',
    button('Dismiss', () => this.failure.show(null)),
  );
  readonly explanation: Banner = new Banner(
    '',
    'status',
    button('Dismiss', () => this.explanation.show(null)),
  );
  readonly #offer: Banner;
  /** It stands in the chart's panel, so that a breakpoint does not resize the game. */
  readonly stop: Banner;
  readonly #notice: Banner;
  readonly #session: Session;

  constructor(session: Session, replay: () => void) {
    this.#session = session;
    const accept = (): void => {
      this.offerReplay(false);
      replay();
    };
    this.#offer = new Banner(
      '',
      'status',
      button('Replay inputs', accept),
      button('Dismiss', () => this.offerReplay(false)),
    );
    this.stop = new Banner(
      'halt',
      'status',
      button('Continue', () => session.resume()),
    );
    this.#notice = new Banner(
      '',
      'status',
      button('Dismiss', () => session.dismissNotice()),
    );
    const banners = [this.problem, this.failure, this.#offer, this.explanation, this.#notice];
    this.element = element('div', 'banners', {}, ...banners.map((banner) => banner.element));
  }

  offerReplay(offered: boolean): void {
    const count = this.#session.replayableInputs;
    const inputs = count < 2 ? 'the run' : `the ${count.toLocaleString('en')} inputs`;
    this.#offer.show(offered ? `The game restarted. Replay ${inputs} so far, to get back to where you were?` : null);
  }

  draw(): void {
    const { stop, notice } = this.#session;
    const condition = stop?.breakpoint.condition;
    this.stop.show(stop && `Paused at a breakpoint: ${stop.message}${condition ? ` (${condition})` : ''}`);
    this.#notice.show(notice?.message);
    this.#notice.element.classList.toggle('fs-bad', notice?.severity === 'error');
    this.#notice.element.classList.toggle('fs-halt', notice?.severity === 'warning');
  }
}
