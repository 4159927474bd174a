import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ESCAPES } from '../text/escapes.js';

export type Shell = 'sh' | 'cmd' | 'powershell';

/** PowerShell shows itself by what it adds to PSModulePath: the user's folder on Windows, and its own elsewhere. */
export function currentShell(): Shell {
  const folders = (process.env.PSModulePath ?? '').split(delimiter).filter(Boolean);
  if (process.platform !== 'win32') {
    return folders.some((folder) => existsSync(join(dirname(folder), 'System.Management.Automation.dll')))
      ? 'powershell'
      : 'sh';
  }
  if (process.env.MSYSTEM) return 'sh';
  return folders.some((folder) => /PowerShell\\Modules\\?$/i.test(folder) && !/\\Program Files/i.test(folder))
    ? 'powershell'
    : 'cmd';
}

/** Whether every Windows shell passes this on unchanged between double quotes, through a .cmd file too. */
export function isPlainOnWindows(text: string): boolean {
  return !/[$`"%!&^<>|()\r\n\u201c-\u201e]|\\$|^$/.test(text);
}

/** One argument, for the shell that the user is in. */
export function quote(text: string, shell = currentShell()): string {
  if (/^[\w./:+-]+$/.test(text)) return text;
  if (process.platform === 'win32' && isPlainOnWindows(text)) return `"${text}"`;
  if (shell === 'powershell') return ESCAPES.psString(text);
  if (shell === 'sh') return `'${text.replaceAll("'", "'\\''")}'`;
  // A percent sign can be escaped only outside the quotes.
  return `"${text.replace(/(\\*)("|%|$)/g, (_all, slashes: string, end: string) => slashes + slashes + { '"': '""', '%': '"^%"', '': '' }[end])}"`;
}
