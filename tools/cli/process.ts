/** Takes over what the game's code throws outside any step, such as a rejection that nobody handles. Returns the way to stop. */
export function onStrayError(report: (error: unknown) => void): () => void {
  const events = ['uncaughtException', 'unhandledRejection'] as const;
  for (const event of events) {
    process.removeAllListeners(event);
    process.on(event, (error: unknown) => report(error));
  }
  return () => {
    for (const event of events) process.removeAllListeners(event);
  };
}

/** A reader that has had enough, such as `head`, is no error. */
export function endQuietlyOnClosedPipe(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      if (code !== 'EPIPE' && stream === process.stdout)
        process.stderr.write(`error: cannot write the output: ${message}\n`);
      process.exit(code === 'EPIPE' ? 0 : 1);
    });
  }
}

/** Ends the process once its output is written, whatever timers a game's scripts have left behind. */
export async function exit(code: number): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
  process.exit(code);
}

/** The result of some work, or undefined once Node has nothing left to do that could ever finish it. */
export function unlessStuck<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    // From a turn of its own, which keeps the process alive for whatever follows.
    const giveUp = (): unknown => setImmediate(resolve, undefined);
    process.once('beforeExit', giveUp);
    work.then(resolve, reject).finally(() => process.off('beforeExit', giveUp));
  });
}
