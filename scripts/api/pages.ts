import type { Api, ApiItem, Signature } from './read-api.ts';

const UNEXPORTED = 'Helper types';
const UNEXPORTED_NOTE = 'The types above are built from these, mostly for inference. They cannot be imported.';

const fenced = (language: string, lines: readonly string[]): string => `\`\`\`${language}\n${lines.join('\n')}\n\`\`\``;
const page = (parts: readonly string[]): string => `${parts.filter(Boolean).join('\n\n')}\n`;
const cell = (text: string): string => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');

/** Each item under the first entry point that has it, and the names that a later one exports again. */
function sectionsOf({ entries }: Api): { entry: string; items: ApiItem[]; again: string }[] {
  const seen = new Set<string>();
  return [...entries].map(([entry, all]) => {
    const isRepeat = (item: ApiItem): boolean => seen.has(JSON.stringify(item));
    const names = all.filter(isRepeat).map(({ name }) => `\`${name}\``);
    const items = all.filter((item) => !isRepeat(item));
    for (const item of items) seen.add(JSON.stringify(item));
    return { entry, items, again: names.length > 0 ? `Also, as above: ${names.join(', ')}.` : '' };
  });
}

/** The signatures of the built-in nodes are one type: each gets a line, without the prose. */
function withoutProse(code: string): string {
  return code.replace(/; readonly doc: "[^"]*"/g, '').replace(/ (?=readonly \w+: \{ readonly name: ")/g, '\n  ');
}

function declarationOf({ signatures, members }: ApiItem): string[] {
  if (members === undefined) return signatures.map(({ code }) => withoutProse(code));
  return [`${signatures[0].code} {`, ...members.map(({ code }) => `  ${code}`), '}'];
}

/** api-report.md: signatures alone, one member a line, so that a diff shows what has changed for users. */
export function apiReport(api: Api, commands: readonly string[]): string {
  return page([
    '# The public API',
    'Written by `npm run docs`. A test fails when it differs from the source, so each change to the API shows here.',
    ...sectionsOf(api).flatMap(({ entry, items, again }) => [
      `## ${entry}`,
      fenced('text', items.flatMap(declarationOf)),
      again,
    ]),
    `## ${UNEXPORTED}`,
    UNEXPORTED_NOTE,
    fenced('text', api.unexported.flatMap(declarationOf)),
    '## The command',
    fenced('text', commands),
  ]);
}

function table(members: readonly Signature[]): string {
  const rows = members.map(({ code, doc }) => {
    const span = code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``;
    return `| ${cell(span)} | ${cell(doc)} |`;
  });
  return rows.length === 0 ? '' : ['| Member | |', '|---|---|', ...rows].join('\n');
}

function entryOf({ name, signatures, members = [] }: ApiItem): string[] {
  // The samples in doc comments are fragments, which a `ts` fence would offer as programs.
  const docs = signatures.map(({ doc }) => doc.replaceAll('```ts', '```text'));
  return [
    `### ${name}`,
    fenced(
      'text',
      signatures.map(({ code }) => code),
    ),
    ...docs,
    table(members),
  ];
}

/** docs/api.md: signatures with their doc comments. */
export function apiReference(api: Api): string {
  const sections = sectionsOf(api);
  const uses = new Map<string, number>();
  const linkTo = ({ name }: ApiItem): string => {
    // Headings that differ only in case are numbered.
    const slug = name.toLowerCase();
    const count = uses.get(slug) ?? 0;
    uses.set(slug, count + 1);
    return `[${name}](#${count === 0 ? slug : `${slug}-${count}`})`;
  };
  return page([
    '# API reference',
    'Every export of every entry point. `npm run docs` writes this page from the doc comments.',
    ...sections.map(({ entry, items }) => `**${entry}**: ${items.map(linkTo).join(', ')}`),
    ...sections.flatMap(({ entry, items, again }) => [`## ${entry}`, again, ...items.flatMap(entryOf)]),
    `## ${UNEXPORTED}`,
    `${UNEXPORTED_NOTE} The [API report](../api-report.md#helper-types) spells them out.`,
    api.unexported.map(({ name }) => `\`${name}\``).join(', '),
  ]);
}
