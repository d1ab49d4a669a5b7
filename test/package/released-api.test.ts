import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';

const read = (file: string) => readFileSync(new URL(file, import.meta.url));

const DECLARATION = /^(?:abstract )?(?:class|interface|type|function|const) ([\w$]+)/;
const MEMBER = /^ {2}(?:(?:readonly|get|set|abstract) )*((?:static )?(?:readonly )?[\w$]+|\[[^\]]+\])/;

/** Each export, member, command and flag of a report, as a path such as "flowstage > World > step". */
function namesIn(report: string): Set<string> {
  const names = new Set<string>();
  for (const section of report.split(/^## /m).slice(1)) {
    const [title, ...lines] = section.split(/\r?\n/);
    const isCommand = title === 'The command';
    let owner = '';
    for (const line of lines.filter((each) => each !== '' && !/^(```|\})/.test(each))) {
      if (!line.startsWith(' ')) {
        // Helper types cannot be imported, so their names may change.
        owner = `${title} > ${isCommand ? line.split(' [options]')[0] : (DECLARATION.exec(line)?.[1] ?? line)}`;
        if (title !== 'Helper types') names.add(owner);
      } else if (title !== 'Helper types') {
        const members = isCommand ? line.match(/(?<= )--?[\w-]+/g) : MEMBER.exec(line)?.slice(1);
        for (const member of members ?? [line]) names.add(`${owner} > ${member}`);
      }
    }
  }
  return names;
}

it('still offers every export, member, command and flag of 0.1', () => {
  const released = namesIn(gunzipSync(read('../fixtures/released/api-report.md.gz')).toString());
  const offered = namesIn(read('../../api-report.md').toString());
  expect(released).toContain('flowstage > World > snapshot');
  expect(released).toContain('The command > flowstage build > -o');
  expect([...released].filter((name) => !offered.has(name))).toEqual([]);
});
