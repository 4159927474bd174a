import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../errors.js';
import { listFiles } from '../folders.js';
import { definedNames, scan } from '../powershell/scanner.js';
import type { ProjectContext } from '../project/context.js';
import { renderProject } from '../project/files.js';
import { decode } from '../text/encoding.js';

/** Refuses a name or a new path that is taken, in any letter case. */
export function refuseDuplicate(root: string, name: string | undefined, newPaths: string[]): void {
  const wanted = name?.toLowerCase();
  for (const path of [...listFiles(root, 'src'), ...listFiles(root, 'tests')]) {
    if (newPaths.some((candidate) => candidate.toLowerCase() === path.toLowerCase())) {
      throw new Refusal(`${path} already exists. Choose another name.`);
    }
    if (!wanted || !/^src\/.*\.psm?1$/i.test(path)) continue;
    const text = decode(readFileSync(join(root, path)))?.text ?? '';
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
