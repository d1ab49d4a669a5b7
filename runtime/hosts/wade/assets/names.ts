let basePath = '';

export function getBasePath(): string {
  return basePath;
}

export function setBasePath(path?: string): void {
  basePath = path ? String(path) : '';
}

/** The name under which an asset is fetched and known. A full name stays as it is. */
export function fullName(name: unknown): string {
  if (name === undefined || name === null || name === '') return '';
  const text = String(name);
  return /^([/\\]|procedural_)|:/.test(text) || text.startsWith(basePath) ? text : basePath + text;
}
