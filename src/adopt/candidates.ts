// Finds the code in a repository, without running any of it.
import { existsSync, statSync } from 'node:fs';
import { basename, posix, resolve } from 'node:path';
import { Refusal } from '../errors.js';
import { listFiles, pathFrom, speltAsOnDisk } from '../folders.js';
import { gitOutput } from '../git.js';
import { isInside, realPathOf } from '../plan/paths.js';
import { isModuleManifest, readManifest } from '../powershell/manifest.js';
import { isTestFile, isUnder } from '../project/places.js';
import { readText } from '../project/sources.js';

/** Folders of fixtures, examples, built copies and other people's code. */
const NOT_THE_PRODUCT =
  /(^|\/)(\.[^/]+|tests?|__tests__|specs?|pester|fixtures?|test-?data|mocks?|stubs?|examples?|samples?|demos?|templates?|docs?|dist|out|output|build(output)?|built|release|bin|obj|artifacts|publish|staging|vendor|third-?_?party|packages|node_modules|requiredmodules)\//i;

export const BUILD_SCRIPT = /^(build|psake(file)?|.*\.(build|psdeploy))\.ps1$/i;

function withoutIgnored(root: string, paths: string[]): string[] {
  if (paths.length < 2) return paths;
  const ignored = gitOutput(
    root,
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--',
    ...paths,
  )?.split('\0');
  const kept = paths.filter((path) => !ignored?.includes(path));
  return kept.length > 0 ? kept : paths;
}

export function scriptsIn(files: string[]): string[] {
  return files.filter(
    (path) => /\.ps1$/i.test(path) && !isTestFile(path) && !/(^|\/)(\.[^/]+|tests?|specs?)\//i.test(path),
  );
}

function folderNameOf(root: string, path: string): string {
  const { dir } = posix.parse(path);
  return (/^(src|source|)$/i.test(dir) ? basename(root) : posix.basename(dir)).toLowerCase();
}

/** Manifests, or failing those .psm1 files. A module inside another's folder is a part of that one. */
export function modulesIn(root: string, files: string[]): string[] {
  const own = files.filter((path) => !NOT_THE_PRODUCT.test(path));
  const manifests = own.filter((path) => /\.psd1$/i.test(path) && isModuleManifest(readManifest(readText(root, path))));
  // Beside scripts, a .psm1 is their library, unless it is named like its folder.
  const isAlone = scriptsIn(own).every((path) => BUILD_SCRIPT.test(path));
  const bare = own.filter((path) => {
    const { name, ext } = posix.parse(path);
    return ext.toLowerCase() === '.psm1' && (isAlone || folderNameOf(root, path) === name.toLowerCase());
  });
  const all = withoutIgnored(root, manifests.length > 0 ? manifests : bare);
  const isMain = (path: string): boolean => posix.parse(path).name.toLowerCase() === folderNameOf(root, path);
  const isPart = (path: string): boolean =>
    all.some((other) =>
      posix.dirname(other) === posix.dirname(path)
        ? isMain(other) && !isMain(path)
        : isUnder(posix.dirname(other), path),
    );
  const outer = all.filter((path) => !isPart(path));
  const unversioned = outer.filter((path) => !/(^|\/)v?\d+(\.\d+)+\//.test(path));
  return unversioned.length > 0 ? unversioned : outer;
}

/** A quick look, for a hint. It stays near the top, since the folder may be someone's home. */
export function holdsModule(root: string): string | undefined {
  try {
    return modulesIn(root, listFiles(root, '', /(^|\/)(\.[^/]+|node_modules)$|^([^/]+\/){2}/))[0];
  } catch {
    return undefined;
  }
}

/** The one script, or the folder that holds them all. */
export function scriptEntry(scripts: string[]): string {
  const own = scripts.filter((path) => !BUILD_SCRIPT.test(path));
  const [first = '.', second] = own.length > 0 ? own : scripts;
  if (!second) return first;
  const [top = '.'] = first.split('/');
  return own.length > 0 && own.every((path) => isUnder(top, path)) ? top : '.';
}

export function givenEntry(root: string, entry: string): string {
  const typed = entry.replaceAll('\\', '/');
  const path = [resolve(root, speltAsOnDisk(root, typed)), resolve(typed)].filter(existsSync).map(realPathOf)[0];
  if (!path || !isInside(root, path))
    throw new Refusal(`--entry "${entry}" is not in "${root}". Give its path from there.`);
  if (!statSync(path).isDirectory() && !/\.ps[dm]?1$/i.test(path)) {
    throw new Refusal(`--entry "${entry}" is not PowerShell. Give a .psd1, a .psm1, a script or a folder of scripts.`);
  }
  if (/\.psd1$/i.test(path) && !isModuleManifest(readManifest(readText(root, pathFrom(root, path))))) {
    throw new Refusal(`--entry "${entry}" has no ModuleVersion, so it is not a module manifest.`);
  }
  return pathFrom(root, path) || '.';
}
