import type { ChartPart, ExploreReport, Finding, SentInput, Tally } from '../../testing/types.ts';
import { faultLine, MOST_LISTED, type Place, printable } from '../faults.ts';
import { counted } from '../report.ts';

/** A finding whose recording is now the name of a file, if it could be written. */
export type FiledFinding = Omit<Finding, 'recording' | 'id' | 'chartKey' | 'misread' | 'place'> &
  Place & { readonly recording: string | undefined };

export interface FiledReport extends Pick<ExploreReport, 'runs' | 'nodes' | 'edges'> {
  readonly interrupted: boolean;
  readonly findings: FiledFinding[];
  readonly doubtful: FiledFinding[];
  readonly unreached: (Pick<ChartPart, 'kind' | 'chart' | 'name'> & Place)[];
}

function inputLine({ step, name, data }: SentInput): string {
  return `  step ${step}: ${name}${data === undefined ? '' : ` ${JSON.stringify(data)}`}`;
}

function findingLines(finding: FiledFinding, isDoubtful: boolean): string[] {
  const { kind, message, inputs, step, caveat, recording, chart, node } = finding;
  const details = [
    `after ${counted(step, 'step')} and ${counted(inputs.length, 'input')}${inputs.length > 0 ? ':' : ''}`,
    ...inputs.map(inputLine),
    finding.code && `code: ${finding.code}`,
    caveat && `note: ${caveat}`,
    kind === 'lock-up' && `if it is meant to stay there: --rest ${chart ? `${chart}.` : ''}${node}`,
    recording &&
      kind === 'divergence' &&
      'the recording is the unbroken run, which agrees with itself; only --verify tests a fix',
    recording && `flowstage replay ${/^[\w./\\:-]+$/.test(recording) ? recording : JSON.stringify(recording)}`,
  ];
  const head = faultLine({ ...finding, message: `${kind}: ${message}`, severity: isDoubtful ? 'warning' : 'error' });
  return [head, ...details.flatMap((line) => (line ? `  ${printable(line)}` : [])), ''];
}

function share({ reached, forged, total }: Tally, noun: string): string {
  return `${reached} of ${counted(total, noun)}${forged > 0 ? ` (${forged} only with forged events)` : ''}`;
}

export function reportLines({ runs, interrupted, findings, doubtful, unreached, nodes, edges }: FiledReport): string[] {
  const missed = unreached
    .slice(0, MOST_LISTED)
    .map((part) => faultLine({ ...part, severity: 'warning', message: `${part.kind} never reached: ${part.name}` }));
  if (unreached.length > MOST_LISTED) missed.push(`and ${unreached.length - MOST_LISTED} more: --json lists them all`);
  const doubts = doubtful.length > 0 ? `, and ${doubtful.length} doubtful` : '';
  return [
    ...findings.flatMap((finding) => findingLines(finding, false)),
    ...doubtful.flatMap((finding) => findingLines(finding, true)),
    ...(missed.length > 0 ? [...missed, ''] : []),
    `${interrupted ? 'Interrupted. ' : ''}${counted(runs, 'run')} reached ${share(nodes, 'node')} and ${share(edges, 'edge')}.`,
    `${findings.length > 0 ? counted(findings.length, 'finding') : 'No findings'}${doubts}.`,
  ];
}
