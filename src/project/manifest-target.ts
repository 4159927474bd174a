// An adopted module's target is what its manifest says today, unless a flag or a preset chose one.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { declaredVersion, readManifest } from '../powershell/manifest.js';
import { isAtLeast } from '../powershell/versions.js';
import { readText } from './sources.js';
import type { State } from './state.js';

export function withManifestTarget(state: State, root: string): State {
  const { adopted, answers, format } = state;
  if (!adopted || adopted.isTargetChosen || !/\.psd1$/i.test(adopted.entry)) return state;
  const isThere = statSync(join(root, adopted.entry), { throwIfNoEntry: false })?.isFile();
  const declared = isThere ? declaredVersion(readManifest(readText(root, adopted.entry))) : undefined;
  if (!declared) return state;
  // Earlier formats did not record who chose. A target above the manifest's was a flag's.
  const wasChosen = format < 4 && !isAtLeast(declared, answers.target);
  if (wasChosen) return { ...state, adopted: { ...adopted, isTargetChosen: true } };
  return { ...state, answers: { ...answers, target: declared } };
}
