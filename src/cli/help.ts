import { presetKinds } from '../../generators/add.js';
import { COMMANDS, type CommandName } from './commands.js';

function usage(name: CommandName): string {
  const { argument } = COMMANDS[name];
  if (name === '--check-preset') return `${name} <source>`;
  return [name, argument && `[${argument}]`].filter(Boolean).join(' ');
}

function table(title: string, rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.length > 0 ? ['', title, ...rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)] : [];
}

function presetKindRows(): [string, string][] {
  return Object.entries(presetKinds()).map(([kind, description]) => [`add ${kind} [name]`, description]);
}

export function helpText(name: CommandName): string {
  const { description, flags } = COMMANDS[name];
  const below = (Object.keys(COMMANDS) as CommandName[]).filter((other) => other !== name && other.startsWith(name));
  return [
    `Usage: create-powershell ${usage(name)} [flags]`,
    '',
    `${description}.`,
    ...table('Flags:', Object.entries(flags)),
    ...table(
      'Commands, each with its own --help:',
      below.map((other) => [usage(other), COMMANDS[other].description]),
    ),
    ...table("From this project's preset:", name === 'add' ? presetKindRows() : []),
  ].join('\n');
}
