import { analyzeProject } from '../../analysis/analyze-project.ts';
import type { Project, ProjectOptions } from '../../analysis/examine.ts';
import { InputError, isError } from '../faults.ts';

export type { Project, ProjectOptions };

/** Reads a project as it now is on disk. Its errors come as an InputError or a SourceError. */
export async function loadProject(file: string, options: ProjectOptions = {}): Promise<Project> {
  const { problems, projects } = await analyzeProject([file], { ...options, toRun: true });
  const errors = problems.filter(isError);
  if (errors.length > 0) throw new InputError([...errors, ...(projects[0]?.assetFaults ?? [])]);
  return projects[0];
}
