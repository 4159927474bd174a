// Commands for the user to paste.
import { isAbsolute } from 'node:path';
import { currentShell, isPlainOnWindows, quote } from './shell.js';

/** Whether npm started this program itself, and not some other that happens to call it. */
export function npmStart(): 'script' | 'package' | undefined {
  const { npm_command: command, npm_lifecycle_event: script, npm_package_name: owner } = process.env;
  if (script === 'start' && owner === 'create-powershell') return 'script';
  return command === 'init' || command === 'exec' ? 'package' : undefined;
}

/** This program with arguments. It never needs a "--", which PowerShell would eat. */
export function ownCommand(...args: string[]): string {
  const [, file = ''] = process.argv;
  const isWindows = process.platform === 'win32';
  // A .cmd file reads its arguments a second time.
  const needsNode =
    /scripts[\\/]start\.js$/.test(file) || (isWindows && file.endsWith('cli.cjs') && !args.every(isPlainOnWindows));
  // Without the ending, PowerShell picks npm's .ps1 file, which its default policy blocks.
  const ending = isWindows ? '.cmd' : '';
  const installed = npmStart() === 'package' ? `npx${ending} create-powershell` : `create-powershell${ending}`;
  return [needsNode ? `node ${quote(file)}` : installed, ...args.map((arg) => quote(arg))].join(' ');
}

export function changeFolder(folder: string): string {
  if (currentShell() === 'powershell' && /[[\]*?`]/.test(folder)) return `Set-Location -LiteralPath ${quote(folder)}`;
  // In cmd, cd does not change the drive.
  return `${process.platform === 'win32' && isAbsolute(folder) ? 'pushd' : 'cd'} ${quote(folder)}`;
}

/** Starts a script, with one more folder of modules if that is given. */
export function scriptCommands(engine: string, script: string, args: string[], modules?: string): string[] {
  const shell = currentShell();
  const program = shell === 'powershell' && quote(engine) !== engine ? `& ${quote(engine)}` : quote(engine);
  const policy = process.platform === 'win32' ? ['-ExecutionPolicy', 'Bypass'] : [];
  const line = [program, ...policy, '-File', quote(script), ...args].join(' ');
  if (!modules) return [line];
  if (shell === 'sh') return [`PSModulePath=${quote(modules)} ${line}`];
  if (shell === 'cmd') return [`set "PSModulePath=%PSModulePath%;${modules}"`, line];
  return [
    `$env:PSModulePath += '${process.platform === 'win32' ? ';' : ':'}${modules.replace(/['\u2018-\u201b]/g, '$&$&')}'`,
    line,
  ];
}
