let cancelling = true;

/** Whether input that the game takes is kept from the browser. */
export function cancelInputEvents(cancel: unknown = true): void {
  cancelling = Boolean(cancel);
}

export function cancel(event: Event): void {
  if (cancelling && event.cancelable) event.preventDefault();
}
