/** A save or recording that cannot be opened. The world that was asked to open it is untouched. */
export class SaveError extends Error {
  /** Always `SaveError`. */
  override readonly name = 'SaveError';
}
