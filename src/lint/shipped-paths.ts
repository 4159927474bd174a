// Paths in the code that lead to files beside it.
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { speltAsOnDisk } from '../folders.js';
import { argumentOf, type Command, changesLocation, pathOf } from './command.js';
import type { Script } from './script.js';
import { closest, type Node, unwrapped } from './tree.js';

/** A path with forward slashes, as the disk spells it from the script's folder. */
export function onDisk({ source, neighbours }: Script, path: string): string {
  return speltAsOnDisk(dirname(source.path), path.replaceAll('\\', '/'), neighbours.listings);
}

export interface RelativeRead {
  /** What holds the path: the argument, or the value of the variable that is passed. */
  node: Node;
  /** The string in it. */
  written: Node;
  path: string;
  command?: Command;
  /** Whether the node is the argument itself. */
  isDirect: boolean;
}

const READERS =
  /^(Get-Content|Import-(Csv|Clixml|PowerShellDataFile)|Copy-Item|Expand-Archive|Get-FileHash|Test-ModuleManifest)$/;
const READERS_BY_NAME = /^(Add-Type|Select-Xml|Select-String|Invoke-Command|Start-Job)$/;
const WRITERS = /^(Set-Content|Add-Content|Out-File|Export-\w+|New-Item|Remove-Item|Tee-Object|Move-Item|Rename-Item)$/;
const RUNS_AT_ONCE = /^(ForEach-Object|Where-Object|Measure-Command|Describe|Context|It|Before\w+|After\w+|)$/i;
const CURRENT_FOLDER = /^(\$PWD(\.\w*Path)?|\(?(Get-Location|pwd)\)?(\.\w*Path)?|['"]?\.[\\/]?['"]?)$/i;
/** A function that reads one of these means the folder that its user stands in. */
const IN_EVERY_REPOSITORY = /^(\.\/)?(readme|licen[cs]e|changelog|package\.json|\.git)/i;

function relativePath(script: Script, node: Node): { written: Node; path: string } | undefined {
  const join = script.commandAt(unwrapped(node));
  if (join?.name === 'Join-Path') {
    const [base, child, more] = [
      argumentOf(join, 'Path')?.value,
      ...join.positional,
      argumentOf(join, 'ChildPath')?.value,
    ].filter(Boolean);
    return child && !more && CURRENT_FOLDER.test(script.text(base)) ? relativePath(script, child) : undefined;
  }
  const afterFolder = /^"?\$(?:PWD|\((?:Get-Location|\$PWD(?:\.Path)?)\))[\\/]([^$`"]+)"?$/i.exec(
    script.text(node),
  )?.[1];
  const path = node.type === 'ExpandableStringExpression' ? afterFolder : script.literal(node);
  return path && !/^[\\/~]|[:*?[]/.test(path) ? { written: node, path } : undefined;
}

function readArgument(script: Script, command: Command): Node | undefined {
  const { head, name, node } = command;
  if (READERS.test(name)) return pathOf(command);
  if (READERS_BY_NAME.test(name)) return argumentOf(command, 'Path', 'LiteralPath', 'FilePath')?.value;
  const loaded = name === 'Import-Module' ? (argumentOf(command, 'Name')?.value ?? command.positional[0]) : head;
  // Without a slash, PowerShell looks on its search paths.
  const isPath =
    /[\\/]|Join-Path/i.test(script.text(loaded)) || (loaded?.type === 'VariableExpression' && head.start > node.start);
  return isPath ? loaded : undefined;
}

function isFromElsewhere(script: Script, node: Node): boolean {
  const isDeferred = [...script.receivers(node)].some(
    (receiver) => !receiver || !RUNS_AT_ONCE.test(receiver.name) || argumentOf(receiver, 'Parallel'),
  );
  const isInFunction = closest(node, 'FunctionDefinition') !== undefined;
  return (
    isDeferred ||
    script.commands.some((other) => changesLocation(other) && (isInFunction || other.node.start < node.start))
  );
}

function isWritten(script: Script, path: string): boolean {
  const name = path.replace(/.*[\\/]/, '').toLowerCase();
  const targets = [
    ...script.commands.map((command) =>
      WRITERS.test(command.name) ? pathOf(command) : argumentOf(command, 'OutFile', 'Destination')?.value,
    ),
    ...script.all('FileRedirection').map(({ children }) => children[0]),
  ];
  return targets.some(
    (target) =>
      target &&
      script
        .text(script.onlyValue(target) ?? target)
        .toLowerCase()
        .includes(name),
  );
}

function isFileOrModule(script: Script, path: string, command?: Command): boolean {
  const full = join(dirname(script.source.path), onDisk(script, path));
  const isModuleFolder = command?.name === 'Import-Module' && /[^./\\]/.test(path);
  return existsSync(full) && (statSync(full).isFile() || isModuleFolder);
}

/** Files that ship with the script, and that it loads or reads through the current folder. */
export function relativeReads(script: Script): RelativeRead[] {
  if (
    script.neighbours
      .callersOf(script.source.path)
      .some((text) => /\b(Set-Location|Push-Location|cd|pushd)\s/i.test(text))
  )
    return [];
  const dotnetReads = script
    .all('InvokeMemberExpression')
    .filter((call) => /^\[(System\.)?IO\.File\]::(Read|OpenRead|OpenText)/i.test(script.text(call)));
  const candidates = [
    ...script.commands.map((command) => ({ command, argument: readArgument(script, command) })),
    ...script.commands
      .filter(({ name }) => name === 'Test-Path')
      .map((command) => ({ command, argument: pathOf(command) })),
    ...dotnetReads.map((call) => ({ command: undefined, argument: call.children[2] })),
  ];
  const reads = candidates.flatMap(({ command, argument }): RelativeRead[] => {
    const node = argument && (script.onlyValue(argument) ?? argument);
    const found = node && relativePath(script, node);
    if (!found || !isFileOrModule(script, found.path, command)) return [];
    const isUsersFile = closest(node, 'FunctionDefinition') && IN_EVERY_REPOSITORY.test(found.path.replace('\\', '/'));
    if (isUsersFile || isFromElsewhere(script, argument) || isWritten(script, found.path)) return [];
    return [{ ...found, node, command, isDirect: node === argument }];
  });
  // A test for the file goes wrong only together with a read of it.
  const plain = (path: string): string => onDisk(script, path).replace(/^\.\//, '');
  const isRead = (path: string): boolean =>
    reads.some((read) => read.command?.name !== 'Test-Path' && plain(read.path) === plain(path));
  return reads.filter(({ path }) => isRead(path));
}
