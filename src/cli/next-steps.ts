import { relative } from 'node:path';
import { ANSWER_KEYS, flagOf } from '../answers/fields.js';
import { DEFAULTS, defaultDescription } from '../answers/resolve.js';
import { negated } from '../answers/spelling.js';
import { withoutCredentials } from '../presets/reference.js';
import type { ProjectResult } from '../types.js';
import { findOnPath } from '../verify/engines.js';
import { ownCommand, quote } from './shell.js';

/** A folder as an argument that is read neither as a flag nor as a command. */
function folderArgument(directory: string): string {
  const path = relative('.', directory) || '.';
  return quote(path.startsWith('..') ? directory : /^(-|(add|update|verify)$)/.test(path) ? `./${path}` : path);
}

/** The tools in the cache are not on the user's paths, so the command names them. */
function buildCommand({ verification: { enginePath, modulePath } }: ProjectResult): string {
  const isWindows = process.platform === 'win32';
  const engine =
    !enginePath || enginePath === findOnPath('pwsh') ? 'pwsh' : `${isWindows ? '& ' : ''}${quote(enginePath)}`;
  if (!modulePath) return `${engine} ./build.ps1`;
  return `${isWindows ? `$env:PSModulePath += ${quote(`;${modulePath}`)};` : `PSModulePath=${quote(modulePath)}`} ${engine} ./build.ps1`;
}

export function nextCommands(result: ProjectResult): string[] {
  const folder = folderArgument(result.directory);
  const { status, pester } = result.verification;
  return [
    ...(status === 'passed' ? [] : [`${ownCommand()} verify ${folder}${pester ? '' : ' --install-tools'}`]),
    ...(folder === '.' ? [] : [`cd ${folder}`]),
    ...(pester ? [buildCommand(result)] : []),
    `${ownCommand()} add function Get-Thing`,
  ];
}

export function repeatCommand({ directory, answers }: ProjectResult, preset: string | undefined): string {
  // With a preset every answer is spelt out, because a default may have been a flag that beat it.
  const implied: Record<string, unknown> = preset
    ? {}
    : {
        ...DEFAULTS,
        description: defaultDescription(answers.name, answers.kind),
        kind: null,
        target: null,
        layout: null,
      };
  const flags = ANSWER_KEYS.filter((key) => answers[key] !== implied[key]).map((key) => {
    const value = answers[key];
    if (typeof value === 'string') return `${flagOf(key)} ${quote(value)}`;
    return value ? flagOf(key) : negated(flagOf(key));
  });
  const source = preset ? [`--preset ${quote(withoutCredentials(preset))}`] : [];
  return [ownCommand(), folderArgument(directory), '--yes', ...source, ...flags].join(' ');
}
