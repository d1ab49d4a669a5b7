import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { Session } from '../session/session.ts';
import { button, element } from '../widgets/dom.ts';

/** The buttons that make the run a file, and a file the run. */
export function createRecordingButtons(session: Session, report: (failure: string | null) => void): HTMLElement[] {
  const attempt = async (what: string, work: () => unknown): Promise<void> => {
    try {
      await work();
      report(null);
    } catch (error) {
      report(`Could not ${what}: ${messageOf(error)}`);
    }
  };
  const save = (): void => {
    const href = URL.createObjectURL(
      new Blob([JSON.stringify(session.exportRecording())], { type: 'application/json' }),
    );
    element('a', '', { href, download: `step-${session.lastStep}.recording.json` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const open = (): void => {
    const file = chooser.files?.[0];
    if (file) attempt(`import ${file.name}`, async () => session.importRecording(await file.text()));
    // So that the same file can be chosen again.
    chooser.value = '';
  };
  const chooser = element('input', '', { type: 'file', accept: '.json,application/json', hidden: true, change: open });
  return [
    button('Export', () => attempt('export the recording', save), { title: 'Save this run as a recording' }),
    button('Import', () => chooser.click(), { title: 'Open a recording' }),
    chooser,
  ];
}
