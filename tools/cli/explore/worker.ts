import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { ScriptWords } from '../../analysis/script-words.ts';
import { tasksFor } from '../../testing/tasks.ts';
import type { CodeWords } from '../../testing/types.ts';
import { InputError } from '../faults.ts';
import { onStrayError } from '../process.ts';
import { loadProject } from '../project/load-project.ts';
import { PromiseGate } from '../run/promises.ts';
import type { Answer, Assignment, Request } from './pool.ts';

/** To listen for an event is not to send it. What the charts in a script send is known from their nodes. */
const LISTENING = /\b(event\$|listenFor|stopListeningFor)\("[^"\n]*"\)|\bevent: "[^"\n]*"/g;

function wordsIn(code: string): CodeWords {
  const words = new ScriptWords(code.replace(LISTENING, ''));
  const text = code.replace(/^\/\/# sourceMappingURL=.*/gm, '');
  // Code that can change any state may do so under a computed key.
  const changesState = /\bupdate\b/.test(text);
  return {
    strings: words.strings,
    hasString: (name) => words.hasString(name),
    hasWord: (name) => changesState && (text.includes(name) || /\] *[-+*/|&?]*=[^=]|Object\.assign/.test(text)),
  };
}

async function prepare({ file, project: options, settings }: Assignment) {
  const project = await loadProject(file, options);
  const hasDataCode = project.game.allowCode && JSON.stringify(project.game.scene).includes('"functions"');
  const strays: unknown[] = [];
  onStrayError((error) => strays.push(error));
  const promises = new PromiseGate();
  return tasksFor({
    options: settings,
    // Source text in data is not bundled, so nothing is known of the names in it.
    ...(!hasDataCode && { code: wordsIn(project.scripts.code) }),
    build: (build) => project.createWorld({ ...build, onPromise: (promise) => promises.add(promise) }),
    async settle() {
      await promises.settle();
      // RxJS throws what a bare `subscribe` left unhandled from a timer, which must get its turn.
      await sleep(1);
      return strays.splice(0);
    },
    placeOf(error) {
      const { file, line, column } = project.places.faultOf(error);
      return { file, line, column };
    },
  });
}

const ready = prepare(workerData);
ready.catch(() => undefined);
parentPort?.on('message', async ({ task, argument }: Request) => {
  let answer: Answer;
  try {
    answer = { result: await (await ready)[task](argument as never) };
  } catch (error) {
    answer = error instanceof InputError ? { faults: error.faults } : { error };
  }
  parentPort?.postMessage(answer);
});
