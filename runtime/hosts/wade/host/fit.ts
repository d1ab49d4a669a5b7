export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The logical size, and the CSS pixels to each of its units. */
export interface Fit extends Size {
  readonly scale: number;
}

/** Where the limits disagree, the minimum wins. */
const within = (value: number, min: number, max: number): number => Math.max(Math.min(value, max), min);

export function scaleToFit(size: Size, room: Size): number {
  return Math.min(room.width / size.width, room.height / size.height);
}

/** The window mode `full`. */
export function fillWindow(room: Size, min: Size, max: Size): Fit {
  const width = within(room.width, min.width, max.width);
  const height = within(room.height, min.height, max.height);
  const scale = scaleToFit({ width, height }, room);
  if (scale >= 1) return { width, height, scale };
  // The axis that overflows less has room to spare once the screen has been shrunk.
  return room.width / width === scale
    ? { width, height: within((room.height * width) / room.width, min.height, max.height), scale }
    : { width: within((room.width * height) / room.height, min.width, max.width), height, scale };
}
