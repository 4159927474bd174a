import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT } from '../answers/stored.js';
import { Refusal } from '../errors.js';
import type { PlannedFile } from '../plan/plan.js';
import type { OverlayFile } from '../presets/overlay.js';
import type { Preset } from '../presets/preset.js';
import { presetReference } from '../presets/reference.js';
import { type Identity, projectContext } from './context.js';
import { presetNeedsEarlierLoader } from './earlier-loader.js';
import { renderProject } from './files.js';
import { placesOf } from './places.js';
import { blobId, type State } from './state.js';
import { placeholderFiles } from './template-repo.js';

function withLoaderFor(identity: Identity, overlay: OverlayFile[]): Identity {
  if (identity.earlierLoader || overlay.length === 0) return identity;
  const context = projectContext(identity);
  return { ...identity, earlierLoader: presetNeedsEarlierLoader(context, renderProject(context, overlay)) };
}

/** Earlier releases did not write these two files, so one that is there is no collision: it stays the owner's. */
function isOwnersAlready(identity: Identity, directory: string, path: string): boolean {
  const isRecent = path === 'CONTRIBUTING.md' || path === `${placesOf(identity).tools}/.gitattributes`;
  return isRecent && !identity.files?.[path] && existsSync(join(directory, path));
}

/** The project as the templates give it today, and the record of that. Create and update both start here. */
export function generate(
  given: Identity,
  preset: Preset | undefined,
  directory: string,
): { files: PlannedFile[]; state: State } {
  const overlay = preset?.overlay ?? [];
  const identity = withLoaderFor(given, overlay);
  if (identity.answers.helpers === 'none' && !identity.adopted) {
    throw new Refusal('Only an adopted project can do without the helpers. Use --helpers core or all.');
  }
  if (identity.adopted && (identity.answers.sample || identity.answers.templateRepo)) {
    throw new Refusal('A sample or init.ps1 would change the adopted code. Leave --sample and --template-repo out.');
  }
  const context = projectContext(identity);
  const isFromPreset = (path: string): boolean => overlay.some((file) => file.path(context) === path);
  const files = renderProject(context, overlay).filter(
    ({ path }) => !isOwnersAlready(identity, directory, path) || isFromPreset(path),
  );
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
