import { pathToFileURL } from 'node:url';
import { describe } from 'vitest';
import { succeed, testInstalled } from './consumer.ts';

describe('the package from a git URL', () => {
  testInstalled((sources) => {
    const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap((each) => [
      '-c',
      each,
    ]);
    succeed(sources, 'git', 'init', '--quiet');
    succeed(sources, 'git', 'add', '.');
    succeed(sources, 'git', ...settings, 'commit', '--quiet', '--message', 'Sources');
    return `git+${pathToFileURL(sources)}`;
  });
});
