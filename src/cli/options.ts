import { type Command, Option } from 'commander';
import { ANSWER_KEYS, type Answers, FIELDS, flagOf } from '../answers/fields.js';
import { DEFAULTS } from '../answers/resolve.js';
import { DEFAULT_TIMEOUT } from '../verify/attempt.js';

type Flag = [flags: string, help: string];

export function addFlags(command: Command, ...flags: Flag[]): Command {
  for (const [spelling, help] of flags) command.option(spelling, help);
  return command;
}

export function addAnswerFlags(
  command: Command,
  showDefaults: boolean,
  keys: (keyof Answers)[] = ANSWER_KEYS,
): Command {
  const defaults: Partial<Answers> = showDefaults ? DEFAULTS : {};
  for (const key of keys) {
    const { flag, help } = FIELDS[key];
    command.addOption(
      new Option(flag, help + (defaults[key] ? ` (default: ${defaults[key]})` : '')).helpGroup('Answers:'),
    );
    if (flag.includes('<')) continue;
    command.addOption(new Option(flagOf(key).replace('--', '--no-'), 'leave it out').helpGroup('Answers:'));
  }
  return command;
}

export const COMMON: Flag[] = [
  ['-y, --yes', 'take the defaults and ask nothing'],
  ['--json', 'print one JSON object and ask nothing'],
];

export const DRY_RUN: Flag = ['--dry-run', 'show the plan and write nothing'];

export const COLLISIONS: Flag[] = [
  ['--keep-existing', 'keep your files where they collide'],
  ['--force', 'overwrite the files that collide'],
];

export const ENGINE: Flag[] = [
  ['--install-tools', 'put a missing pwsh or Pester into your cache folder'],
  ['--pwsh <path>', 'the engine to verify with'],
  ['--timeout <seconds>', `the time limit for verifying (default: ${DEFAULT_TIMEOUT})`],
];

export const VERIFYING: Flag[] = [
  ['--verify', 'verify, and fail if a check is skipped'],
  ['--no-verify', 'do not run PowerShell'],
  ...ENGINE,
];
