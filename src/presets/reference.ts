import { resolve } from 'node:path';
import { pathFrom } from '../folders.js';
import { repositoryRoot } from '../git.js';
import { isInside } from '../plan/paths.js';

export function isGitSource(source: string): boolean {
  return source.startsWith('git+');
}

export function withoutCredentials(text: string): string {
  return text.replace(/(https?:\/\/)[^/\s]*@/gi, '$1');
}

/** How a project records its preset: relative if both share a repository, so that every clone finds it. */
export function presetReference(source: string, directory: string): string {
  if (isGitSource(source)) return withoutCredentials(source);
  if (!isInside(repositoryRoot(directory) ?? directory, source)) return source;
  return `./${pathFrom(directory, source)}`;
}

export function presetSource(reference: string, directory: string): string {
  return isGitSource(reference) ? reference : resolve(directory, reference);
}
