import { basename, posix } from 'node:path';
import type { Answers } from '../answers/fields.js';
import { nameFromFolder, parseName } from '../answers/names.js';
import { LIMITS } from '../limits.js';
import { declaredVersion, readManifest, textOf } from '../powershell/manifest.js';
import { requiredVersion } from '../powershell/requires.js';
import { releasedUpTo, type Version } from '../powershell/versions.js';
import { readText } from '../project/sources.js';

function usableName(name: string): string {
  for (const candidate of [name, nameFromFolder(name), `My${nameFromFolder(name)}`]) {
    try {
      return parseName(candidate);
    } catch {
      // The name is only a label here, so the next spelling will do.
    }
  }
  return 'Project';
}

const usableText = (text: string | undefined): string | undefined =>
  text
    ?.replace(/[^\P{Cc}\t\r\n]|\p{Cs}/gu, '')
    .trim()
    .slice(0, LIMITS.textLength) || undefined;

/** The oldest version that all of the files ask for, if they all ask. */
function requiredByAll(texts: string[]): Version | undefined {
  return releasedUpTo(Math.min(...texts.map((text) => requiredVersion(text)?.number ?? Number.NaN)));
}

/** What the code says about itself. `code` lists its .ps1 and .psm1 files. */
export function foundAnswers(
  root: string,
  entry: string,
  code: string[],
): { answers: Partial<Answers>; guid?: string } {
  const isModule = /\.ps[dm]1$/i.test(entry);
  const text = /\.ps[dm]?1$/i.test(entry) ? readText(root, entry) : '';
  const manifest = /\.psd1$/i.test(entry) ? readManifest(text) : undefined;
  const field = (key: string): string | undefined =>
    isModule ? textOf(manifest, key) : new RegExp(`^\\s*\\.${key}\\s+([^.#\\s].*)`, 'im').exec(text)?.[1];
  const guid = /^\{?([0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})\}?$/i.exec(field('GUID')?.trim() ?? '')?.[1];
  const asking = isModule ? code.filter((path) => /\.psm1$/i.test(path)) : code;
  const base = isModule ? posix.dirname(entry) : '.';
  const hasFolders = code.some((path) => posix.relative(base, path).includes('/'));
  const answers: Partial<Answers> = {
    name: usableName(text ? posix.parse(entry).name : nameFromFolder(basename(root))),
    kind: isModule ? 'module' : 'script',
    target:
      declaredVersion(manifest) ??
      (asking.length > 0 ? requiredByAll(asking.map((path) => readText(root, path))) : undefined),
    layout: code.length <= 1 ? 'single' : hasFolders ? 'split' : 'flat',
    author: usableText(field('Author')),
    description: usableText(field('Description')),
  };
  return { answers: Object.fromEntries(Object.entries(answers).filter(([, value]) => value !== undefined)), guid };
}
