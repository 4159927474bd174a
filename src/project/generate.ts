import { FORMAT } from '../answers/stored.js';
import { Refusal } from '../errors.js';
import type { PlannedFile } from '../plan/plan.js';
import type { Preset } from '../presets/preset.js';
import { presetReference } from '../presets/reference.js';
import { type Identity, projectContext } from './context.js';
import { renderProject } from './files.js';
import { blobId, type State } from './state.js';
import { placeholderFiles } from './template-repo.js';

/** The project as the templates give it today, and the record of that. Create and update both start here. */
export function generate(
  identity: Identity,
  preset: Preset | undefined,
  directory: string,
): { files: PlannedFile[]; state: State } {
  const overlay = preset?.overlay ?? [];
  if (identity.answers.helpers === 'none' && !identity.adopted) {
    throw new Refusal('Only an adopted project can do without the helpers. Use --helpers core or all.');
  }
  if (identity.adopted && (identity.answers.sample || identity.answers.templateRepo)) {
    throw new Refusal('A sample or init.ps1 would change the adopted code. Leave --sample and --template-repo out.');
  }
  const files = renderProject(projectContext(identity), overlay);
  const state: State = {
    ...identity,
    format: FORMAT,
    preset: preset?.followed
      ? { source: presetReference(preset.source, directory), answers: preset.answers }
      : undefined,
    files: Object.fromEntries(files.map(({ path, content }) => [path, blobId(content)])),
    template: identity.answers.templateRepo ? placeholderFiles(identity, overlay, files) : undefined,
  };
  return { files, state };
}
