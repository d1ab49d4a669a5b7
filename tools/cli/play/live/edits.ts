import { distinctUntilChanged, fromEvent, NEVER, Observable, startWith, switchMap } from 'rxjs';
import { EDITS_PATH } from '../page/game-module.ts';

/** The version of the game's files, now and after each edit. */
export function versions$(): Observable<string> {
  const served$ = new Observable<string>((subscriber) => {
    const source = new EventSource(EDITS_PATH);
    source.onmessage = ({ data }) => subscriber.next(data);
    return () => source.close();
  });
  // A browser has six connections for a server, so hidden tabs give theirs up, and catch up when they are shown.
  return fromEvent(document, 'visibilitychange').pipe(
    startWith(undefined),
    switchMap((event) => (event && document.hidden ? NEVER : served$)),
    distinctUntilChanged(),
  );
}
