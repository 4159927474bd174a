// The module that does the tasks. Its source has a file for each job, and projects get it built into three.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listFiles } from '../folders.js';
import type { PlannedFile } from '../plan/plan.js';
import type { Places } from '../project/places.js';
import { joinModule } from './join-module.js';

/** The package's own copy, which `verify` uses whatever the project has. In the bundle it is already built. */
export const TASKS_MODULE = fileURLToPath(new URL('./ProjectTasks', import.meta.url));

/** Where a project keeps its copy. */
export function tasksFolder({ tools }: Pick<Places, 'tools'>): string {
  return `${tools}/ProjectTasks`;
}

/** The built module, with paths from its own folder. */
export function builtTasks(): PlannedFile[] {
  const files = listFiles(TASKS_MODULE)
    .sort()
    .map((path) => ({ path, content: readFileSync(join(TASKS_MODULE, path)) }));
  const parts = files.filter(({ path }) => path.includes('/'));
  return files
    .filter((file) => !parts.includes(file))
    .map((file) => (file.path.endsWith('.psm1') && parts.length > 0 ? joinModule(file, parts) : file));
}

export function taskFiles(places: Places): PlannedFile[] {
  return builtTasks().map(({ path, content }) => ({ path: `${tasksFolder(places)}/${path}`, content }));
}
