import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Refusal } from '../errors.js';
import { LIMITS } from '../limits.js';
import { STATE_FILE } from '../plan/paths.js';
import { isPowerShellFile } from '../project/places.js';
import { projectFiles, repositoryFiles } from '../project/sources.js';
import { decode } from '../text/encoding.js';
import type { Found } from './analyze.js';
import type { Source } from './script.js';
import type { Targets } from './targets.js';

/** The PowerShell files at or under the paths. A project's build is a copy, and is left out. */
export function filesUnder(paths: string[], directory: string): string[] {
  const files = paths.flatMap((given) => {
    const path = resolve(directory, given);
    if (!existsSync(path)) throw new Refusal(`"${given}" does not exist. Give a PowerShell file or a folder.`);
    if (!statSync(path).isDirectory()) return [path];
    const isProject = existsSync(join(path, STATE_FILE));
    return (isProject ? projectFiles(path, { dist: 'dist' }) : repositoryFiles(path))
      .filter(isPowerShellFile)
      .map((file) => join(path, file));
  });
  return [...new Set(files)].sort();
}

export function refuseOverLimits(files: string[]): void {
  const advice = 'Name smaller folders, or the files that you mean.';
  if (files.length > LIMITS.lintFiles)
    throw new Refusal(`There are ${files.length} files, and the limit is ${LIMITS.lintFiles}. ${advice}`);
  let total = 0;
  for (const file of files) {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Refusal(`"${file}" is not a regular file. ${advice}`);
    if (stats.size > LIMITS.lintFileBytes)
      throw new Refusal(`"${file}" is over the limit of ${LIMITS.lintFileBytes} bytes. ${advice}`);
    total += stats.size;
  }
  if (total > LIMITS.lintBytes)
    throw new Refusal(`The files hold ${total} bytes, and the limit is ${LIMITS.lintBytes}. ${advice}`);
}

/** A file that cannot be read as text is a finding, and the rest go on. */
export function readSources(files: string[], targets: Pick<Targets, 'of'>): { sources: Source[]; unreadable: Found[] } {
  const [sources, unreadable]: [Source[], Found[]] = [[], []];
  for (const path of files) {
    let message = 'This is not text. Save it as UTF-8 or UTF-16.';
    let file: ReturnType<typeof decode>;
    try {
      file = decode(readFileSync(path));
    } catch (error) {
      message = `This file cannot be read (${(error as NodeJS.ErrnoException).code}). Check its permissions.`;
    }
    if (file) sources.push({ ...file, path, ...targets.of(path, file.text) });
    else unreadable.push({ rule: 'parse', file: path, line: 1, column: 1, message });
  }
  return { sources, unreadable };
}
