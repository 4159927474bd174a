import { posix } from 'node:path';
import { codeOf } from '../powershell/scanner.js';
import type { Role } from '../project/layout.js';
import type { Sources } from './sources.js';

const PRIVATE_FOLDERS = /^(private|internal|helpers?|util(s|ities)?)$/i;
const FOLDER_NAMES: Record<Role, RegExp> = {
  public: /^(public|export(ed)?|functions?|cmdlets|commands)$/i,
  private: PRIVATE_FOLDERS,
  helper: PRIVATE_FOLDERS,
  class: /^class(es)?$/i,
};

const LISTS_FILES = /\b(Get-ChildItem|gci|dir|ls|Get-Item|Resolve-Path|GetFiles|EnumerateFiles)\b/i;

/** The folder from which a module's own loader takes every file of this role, if there is one. */
export function loadedFolder({ texts, loader, manifest }: Sources, role: Role, isJoined = false): string | undefined {
  const code = codeOf(texts.get(loader ?? '') ?? '');
  if (!isJoined && !LISTS_FILES.test(code)) return undefined;
  const base = posix.dirname(loader ?? manifest ?? '');
  const takesEverything = isJoined || (/\s-rec/i.test(code) && /\.ps1/i.test(code));
  const isNamed = (name: string): boolean =>
    new RegExp(`(?<![\\w$-])${name}(?![\\w-]|[\\\\/][\\w-]+\\.ps1)`, 'i').test(code);
  const folders = [...texts.keys()].flatMap((path) => {
    const parts = posix.relative(base, path).split('/').slice(0, -1);
    const at = parts.findLastIndex((part) => FOLDER_NAMES[role].test(part));
    const isOther = role === 'public' && parts.some((part) => PRIVATE_FOLDERS.test(part));
    const isLoaded = at >= 0 && !isOther && (isNamed(parts[at] ?? '') || takesEverything);
    return isLoaded ? [posix.join(base, ...parts.slice(0, at + 1))] : [];
  });
  return folders.sort((a, b) => Number(/public$/i.test(b)) - Number(/public$/i.test(a)) || a.length - b.length)[0];
}
