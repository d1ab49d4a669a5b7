import { faultAt, type Module } from './modules.ts';

/** Cycles among imports that run. Types may refer to one another freely. */
export function cycleFaults(modules: readonly Module[]): string[] {
  const unvisited = new Map(modules.map((module) => [module.file, module]));
  const trail: string[] = [];
  const faults: string[] = [];
  const visit = (file: string): void => {
    const module = unvisited.get(file);
    if (module === undefined) return;
    unvisited.delete(file);
    trail.push(file);
    for (const { target, typeOnly, node } of module.imports) {
      if (target === undefined || typeOnly) continue;
      const start = trail.indexOf(target);
      if (start < 0) visit(target);
      else faults.push(faultAt(node, `import cycle: ${[...trail.slice(start), target].join(' -> ')}`));
    }
    trail.pop();
  };
  for (const { file } of modules) visit(file);
  return faults;
}
