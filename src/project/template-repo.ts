import type { PlannedFile } from '../plan/plan.js';
import type { OverlayFile } from '../presets/overlay.js';
import { placeholder } from '../templates/placeholders.js';
import { decode } from '../text/encoding.js';
import { type Identity, projectContext } from './context.js';
import { renderProject } from './files.js';
import { isUnder } from './places.js';

/**
 * What init.ps1 needs to give the result of a direct run without the generator: each file that depends on the
 * answers, with placeholders in their place. A file that only happens to hold the name is listed too, so that
 * init.ps1 knows to leave that word alone. The tasks' module is never renamed, so it is left out.
 */
export function placeholderFiles(
  { answers, firstFormat, earlierLoader }: Identity,
  overlay: OverlayFile[],
  generated: PlannedFile[],
): Record<string, string> {
  const context = projectContext({
    answers: {
      ...answers,
      name: placeholder('name'),
      description: placeholder('description'),
      author: placeholder('author'),
      templateRepo: false,
    },
    guid: placeholder('guid'),
    year: placeholder('year'),
    firstFormat,
    earlierLoader,
  });
  const files: Record<string, string> = {};
  const blanks = renderProject({ ...context, sampleName: placeholder('sampleName'), placeholders: true }, overlay);
  for (const { path, content } of blanks) {
    const isOwners = path === 'CONTRIBUTING.md' && !generated.some((file) => file.path === path);
    if (isOwners || isUnder(context.tasksFolder, path)) continue;
    const decoded = decode(content);
    if (decoded?.encoding !== 'utf8') continue;
    const isConstant = generated.some((file) => file.path === path && file.content.equals(content));
    if (!isConstant || decoded.text.includes(answers.name)) files[path] = content.toString();
  }
  return files;
}
