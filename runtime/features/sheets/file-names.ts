export function baseName(file: string): string {
  return file.replace(/^.*[/\\]/, '');
}

/** `art/hero.aseprite.json` gives `hero`. */
export function stemOf(file: string): string {
  return baseName(file).replace(/(\.(aseprite|ase))?\.\w+$/i, '');
}

/** With forward slashes, and without the `.` and `..` that it can do without. */
export function tidyPath(file: string): string {
  const parts: string[] = [];
  for (const part of file.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The image of a sheet, from what its `meta.image` says. */
export function imageBeside(file: string, image: unknown): string {
  if (typeof image !== 'string' || image === '') return file && tidyPath(`${file.replace(/\.\w+$/, '')}.png`);
  if (/^(https?|data):/i.test(image)) return image;
  // Some exporters write the image's whole path on the artist's machine.
  const relative = /^([a-z]:)?[/\\]/i.test(image) ? baseName(image) : image;
  return tidyPath(file.slice(0, file.length - baseName(file).length) + relative);
}
