import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';

const read = (file: string) => readFileSync(new URL(file, import.meta.url));

const DECLARATION = /^(?:abstract )?(?:class|interface|type|function|const) ([\w$]+)/;
const MEMBER = /^ {2}(?:(?:readonly|get|set|abstract) )*((?:static )?(?:readonly )?[\w$]+|\[[^\]]+\])/;

/** Each export, member, command and flag of a report, as a path such as "flowstage > World > step". */
function namesIn(report: string): Set<string> {
  const names = new Set<string>();
  const heirs: [owner: string, base: string][] = [];
  const membersOf = new Map<string, string[]>();
  for (const section of report.split(/^## /m).slice(1)) {
    const [title, ...lines] = section.split(/\r?\n/);
    const isCommand = title === 'The command';
    let owner = '';
    for (const line of lines.filter((each) => each !== '' && !/^(```|\})/.test(each))) {
      if (!line.startsWith(' ')) {
        // Helper types cannot be imported, so their names may change.
        owner = `${title} > ${isCommand ? line.split(' [options]')[0] : (DECLARATION.exec(line)?.[1] ?? line)}`;
        if (title !== 'Helper types') names.add(owner);
        for (const base of / extends ([\w, ]+) \{$/.exec(line)?.[1].split(', ') ?? [])
          if (title !== 'Helper types') heirs.push([owner, base]);
      } else {
        const members = isCommand ? line.match(/(?<= )--?[\w-]+/g) : MEMBER.exec(line)?.slice(1);
        const type = owner.split(' > ')[1];
        membersOf.set(type, [...(membersOf.get(type) ?? []), ...(members ?? [])]);
        if (title !== 'Helper types') for (const member of members ?? [line]) names.add(`${owner} > ${member}`);
      }
    }
  }
  for (const [owner, base] of heirs) for (const member of membersOf.get(base) ?? []) names.add(`${owner} > ${member}`);
  return names;
}

it('still offers every export, member, command and flag of 0.1', () => {
  const released = namesIn(gunzipSync(read('../fixtures/released/api-report.md.gz')).toString());
  const offered = namesIn(read('../../api-report.md').toString());
  expect(released).toContain('flowstage > World > snapshot');
  expect(released).toContain('The command > flowstage build > -o');
  expect([...released].filter((name) => !offered.has(name))).toEqual([]);
});
