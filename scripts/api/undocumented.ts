import type { Api } from './read-api.ts';

/** The exports and members that would leave a blank in the API reference, and in an editor's hover. */
export function undocumented({ entries }: Api): string[] {
  const lacking = [...entries.values()]
    .flat()
    .flatMap(({ name, signatures, members = [] }) => [
      ...(signatures.some(({ doc }) => doc !== '') ? [] : [name]),
      ...members.filter(({ doc }) => doc === '').map(({ code }) => `${name}: ${code}`),
    ]);
  return [...new Set(lacking)];
}
