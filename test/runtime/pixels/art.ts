const COLORS = {
  r: [255, 0, 0, 255],
  g: [0, 255, 0, 255],
  b: [0, 0, 255, 255],
  w: [255, 255, 255, 255],
  h: [0, 0, 255, 100],
};

/** An image from rows of letters: red, green, blue, white, `h` for translucent blue, and `.` for clear. */
export const art = (...rows) => ({
  width: rows[0].length,
  height: rows.length,
  data: Uint8ClampedArray.from([...rows.join('')].flatMap((letter) => COLORS[letter] ?? [0, 0, 0, 0])),
});
