import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { Refusal } from '../errors.js';
import { definedNames, scan } from '../powershell/scanner.js';
import type { ProjectContext } from '../project/context.js';
import { renderProject } from '../project/files.js';
import { decode } from '../text/encoding.js';

function* filesUnder(folder: string): Generator<string> {
  const entries: Dirent[] = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* filesUnder(path);
    else if (entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile()) yield path;
  }
}

/** Refuses a name or a new path that is taken, in any letter case. */
export function refuseDuplicate(root: string, name: string | undefined, newPaths: string[]): void {
  const wanted = name?.toLowerCase();
  for (const file of [...filesUnder(join(root, 'src')), ...filesUnder(join(root, 'tests'))]) {
    const path = relative(root, file).replaceAll(sep, '/');
    if (newPaths.some((candidate) => candidate.toLowerCase() === path.toLowerCase())) {
      throw new Refusal(`${path} already exists. Choose another name.`);
    }
    if (!wanted || !/^src\/.*\.psm?1$/i.test(path)) continue;
    const text = decode(readFileSync(file))?.text ?? '';
    const twin =
      text.toLowerCase().includes(wanted) && definedNames(text).find((other) => other.toLowerCase() === wanted);
    if (twin) throw new Refusal(`${twin} already exists, in ${path}. Choose another name.`);
  }
}

/** A function named like a built-in command would replace it inside the helpers and the tests. */
export function refuseShadowing(context: ProjectContext, name: string): void {
  const wanted = name.toLowerCase();
  for (const { path, content } of renderProject(context, [])) {
    const text = /^(src|tests)\//.test(path) ? content.toString().toLowerCase() : '';
    if (!text.includes(wanted) || name === context.sampleName) continue;
    if ([...scan(text)].some((token) => token.text === wanted)) {
      throw new Refusal(`${name} would hide a command that ${path} uses. Put a prefix before the noun.`);
    }
  }
}
