/** Of the logical screen. */
export class ScreenSize {
  static readonly rewinds = true;
  width = 800;
  height = 600;
}
