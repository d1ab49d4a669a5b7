let holds = 0;

/** Stops stepping and drawing until the returned function is called. */
export function hold(): () => void {
  let released = false;
  holds += 1;
  return () => {
    if (!released) holds -= 1;
    released = true;
  };
}

export function isHeld(): boolean {
  return holds > 0;
}
