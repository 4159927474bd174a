import { join, relative } from 'node:path';
import { ANSWER_KEYS, flagOf } from '../answers/fields.js';
import { DEFAULTS, defaultDescription } from '../answers/resolve.js';
import { negated } from '../answers/spelling.js';
import { findOnPath } from '../engine/engines.js';
import { STATE_FILE } from '../plan/paths.js';
import { withoutCredentials } from '../presets/reference.js';
import { changeFolder, ownCommand, scriptCommands } from '../shell/commands.js';
import { isPlainOnWindows } from '../shell/shell.js';
import type { ProjectResult } from '../types.js';

/** A folder as an argument that is read neither as a flag, nor as a command, nor as home. */
function folderArgument(directory: string): string {
  const path = relative('.', directory) || '.';
  return path.startsWith('..') ? directory : /^([-~+]|(add|update|verify)$)/.test(path) ? `./${path}` : path;
}

/** The tools in the cache are not on the user's paths, so the command names them. */
function buildCommands({ verification: { enginePath = 'pwsh', modulePath } }: ProjectResult): string[] {
  const engine = ['pwsh', 'powershell'].find((name) => findOnPath(name) === enginePath) ?? enginePath;
  return scriptCommands(engine, './build.ps1', [], modulePath);
}

export function nextCommands(result: ProjectResult, isAdopted = false): string[] {
  const folder = folderArgument(result.directory);
  const { status, pester } = result.verification;
  const hasLoader = !isAdopted || result.answers.kind === 'module';
  return [
    ...(folder === '.' ? [] : [changeFolder(folder)]),
    ...(isAdopted ? [ownCommand('--lint')] : []),
    ...(status === 'passed' ? [] : [ownCommand('verify', ...(pester || isAdopted ? [] : ['--install-tools']))]),
    ...(pester ? buildCommands(result) : []),
    ...(hasLoader ? [ownCommand('add', 'function', 'Get-Thing')] : []),
  ];
}

export function repeatCommand({ directory, answers, dryRun }: ProjectResult, preset: string | undefined): string {
  // No one spelling carries such text through every Windows shell, but the answers file does.
  const isAwkward = process.platform === 'win32' && ![answers.author, answers.description].every(isPlainOnWindows);
  if (isAwkward && !preset && !dryRun) {
    return ownCommand(
      folderArgument(directory),
      '--yes',
      '--name',
      answers.name,
      '--preset',
      join(directory, STATE_FILE),
    );
  }
  // With a preset every answer is spelt out, because a default may have been a flag that beat it.
  const description = defaultDescription(answers.name, answers.kind);
  const implied: Record<string, unknown> = preset
    ? {}
    : { ...DEFAULTS, description, kind: null, target: null, layout: null };
  const flags = ANSWER_KEYS.filter((key) => answers[key] !== implied[key]).flatMap((key) => {
    const value = answers[key];
    if (typeof value === 'string') return [flagOf(key), value];
    return value ? flagOf(key) : negated(flagOf(key));
  });
  const source = preset ? ['--preset', withoutCredentials(preset)] : [];
  return ownCommand(folderArgument(directory), '--yes', ...source, ...flags);
}
