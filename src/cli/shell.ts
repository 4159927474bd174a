import { ESCAPES } from '../text/escapes.js';

/** One argument, for PowerShell on Windows and for a POSIX shell elsewhere. */
export function quote(text: string): string {
  if (/^[\w./:+-]+$/.test(text)) return text;
  if (process.platform === 'win32') return ESCAPES.psString(text);
  if (!/[\r\n]/.test(text)) return `'${text.replaceAll("'", "'\\''")}'`;
  return `$'${text.replace(/[\\']/g, '\\$&').replaceAll('\r', '\\r').replaceAll('\n', '\\n')}'`;
}

/** The words that start this program the way it was started now. */
export function ownCommand(): string {
  const { npm_command: npmCommand, npm_lifecycle_event: script, npm_package_name: owner } = process.env;
  if (script === 'start' && owner === 'create-powershell') return 'npm start --';
  return npmCommand === 'init' || npmCommand === 'exec' ? 'npx create-powershell' : 'create-powershell';
}
