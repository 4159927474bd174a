import { posix } from 'node:path';
import { readManifest, rootModuleOf, textOf } from '../powershell/manifest.js';
import type { Places } from '../project/places.js';
import { projectFiles, readText, sourceFiles } from '../project/sources.js';

/** A project's code as it is now. */
export interface Sources {
  texts: Map<string, string>;
  manifest?: string;
  /** The module's .psm1. */
  loader?: string;
  prefix?: string;
}

export function readSources(root: string, places: Places): Sources {
  const paths = sourceFiles(projectFiles(root, places), places);
  const texts = new Map(paths.map((path) => [path, readText(root, path)]));
  const manifest = /\.psd1$/i.test(places.entry) ? places.entry : undefined;
  const table = readManifest(texts.get(manifest ?? '') ?? '');
  const rootModule = posix.join(posix.dirname(places.entry), rootModuleOf(table) ?? posix.basename(places.entry));
  const wanted = `${rootModule.replace(/\.psm1$/i, '')}.psm1`.toLowerCase();
  const loader = paths.find((path) => path.toLowerCase() === wanted);
  return { texts, manifest, loader, prefix: textOf(table, 'DefaultCommandPrefix') };
}
