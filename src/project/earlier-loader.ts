// A preset for an earlier release may bring a part of the loader or the helpers, which today's would not fit.
import type { PlannedFile } from '../plan/plan.js';
import { definedNames } from '../powershell/scanner.js';
import type { ProjectContext } from './context.js';
import { besideEntry, loaderPath } from './layout.js';

/** `files` are the project's with today's loader, and with the preset laid over them. */
export function presetNeedsEarlierLoader(project: ProjectContext, files: PlannedFile[]): boolean {
  if (!project.isSplit && !project.isFlat) return false;
  const textOf = (wanted: string): string =>
    files.find(({ path }) => path.toLowerCase() === wanted.toLowerCase())?.content.toString() ?? '';
  const loader = textOf(loaderPath(project));
  const helpers = textOf(besideEntry(project, project.helpersFile));
  if (![loader, helpers].some((text) => definedNames(text).includes('Get-EntryDirectory'))) return true;
  if (project.isFlat) return false;
  return textOf(besideEntry(project, project.loadOrderFile)) !== '' || !loader.includes(project.helpersFile);
}
