import { readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { nearestHolding } from '../folders.js';
import { gitOutput } from '../git.js';

/**
 * Starting git is a tenth of a run, so the usual case is read directly: one plain name in the global file, and
 * nothing that could override it. Every other case is left to git.
 */
function plainGlobalName(directory: string): string | undefined {
  const { HOME, GIT_CONFIG_GLOBAL = HOME && join(HOME, '.gitconfig') } = process.env;
  const isOverridden = ['GIT_CONFIG', 'GIT_CONFIG_COUNT', 'GIT_CONFIG_PARAMETERS'].some((name) => name in process.env);
  if (!GIT_CONFIG_GLOBAL || isOverridden || nearestHolding('.git', directory)) return undefined;
  try {
    const text = readFileSync(GIT_CONFIG_GLOBAL, 'utf8');
    if (/include|\\\s*$/im.test(text) || text.match(/\bname\s*=/gi)?.length !== 1) return undefined;
    return /^\[user\]\r?\n(?:[^[\n]*\n)*?[ \t]*name *= *([^\s"\\;#]+(?: [^\s"\\;#]+)*) *\r?$/m.exec(text)?.[1];
  } catch {
    return undefined;
  }
}

export function gitUserName(directory: string): string | undefined {
  return plainGlobalName(directory) ?? gitOutput(directory, 'config', 'user.name');
}

export function defaultAuthor(): string {
  try {
    return gitUserName(process.cwd()) || userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'Unknown';
  }
}
