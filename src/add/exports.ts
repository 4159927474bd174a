import {
  addExport,
  addMemberExport,
  isComputed,
  listsName,
  manifestExports,
  memberExports,
} from '../powershell/exports.js';
import { readManifest, textOf } from '../powershell/manifest.js';
import type { Draft } from './draft.js';
import type { Sources } from './sources.js';

interface Placement {
  hasOwnFile: boolean;
  isJoined: boolean;
}

/** Makes a new function public in both places that have a say. */
export function exportFunction(
  draft: Draft,
  sources: Sources,
  name: string,
  { hasOwnFile, isJoined }: Placement,
): void {
  // Joining fills an empty list, and would no longer do so once it held one name.
  const isFilledLater =
    isJoined && !textOf(readManifest(sources.texts.get(sources.manifest ?? '') ?? ''), 'FunctionsToExport');
  if (sources.manifest && !isFilledLater) draft.edit(sources.manifest, (text) => addExport(text, name));
  const calls = [...sources.texts.values()].flatMap(memberExports);
  const ownCalls = memberExports(sources.texts.get(sources.loader ?? '') ?? '');
  if (calls.length === 0 || ownCalls.some((call) => call.command.depth === 0 && listsName(call, name))) return;
  // A loader that computes its exports does so from the files in its public folder.
  if (hasOwnFile && ownCalls.some(isComputed)) return;
  if (sources.loader) draft.edit(sources.loader, (text) => addMemberExport(text, name));
  else draft.warnings.push(`Add ${name} to the module's Export-ModuleMember list.`);
}

export function warnIfExported(draft: Draft, sources: Sources, name: string): void {
  const calls = [...sources.texts.values()].flatMap(memberExports);
  const passesLoader = calls.length === 0 || calls.some((call) => listsName(call, name));
  if (passesLoader && manifestExports(sources.texts.get(sources.manifest ?? '') ?? '', name)) {
    draft.warnings.push(`${name} is not private, because the module exports by wildcard. List its public functions.`);
  }
}
