import { argumentOf, type Command, changesLocation, pathOf } from '../command.js';
import { STOPS_ON_ERROR } from '../neighbours.js';
import type { Hit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { closest, contains, scopeOf, statementOf } from '../tree.js';

const ALWAYS_THERE =
  /^['"(]?(\$\{?(PSScriptRoot|HOME|PWD|PSHOME|env:(TEMP|TMP|USERPROFILE|windir|SystemRoot))\}?|[.~\\/]+|\w:\\?)['")]?$|\.FullName\)?"?$/i;
const FOUND_PATH =
  /PSScriptRoot$|\$PWD|\b(Get-Location|Split-Path|Get-Item|Get-ChildItem|Resolve-Path|Convert-Path|New-Item|mkdir)\b/i;
const ENSURES_PATH = /^(Test-Path|New-Item|mkdir|md|Resolve-Path|Convert-Path)$/i;
const DESTRUCTIVE_GIT =
  /^git(\.exe)?\s+(clean\b(?!.*\s(-\w*n|--dry-run))|reset\s.*--hard|(checkout|restore)\s+(--\s+)?\.(\s|$)|rm\s+-r)/i;

/** A path that starts in the current folder. No path at all counts too. */
const isRelative = (text: string): boolean => !/^['"]?([$(@\\/~]|\w+:)/.test(text);

function destroysHere(script: Script, command: Command): boolean {
  if (DESTRUCTIVE_GIT.test(script.text(command.node))) return true;
  if (command.name !== 'Remove-Item' || argumentOf(command, 'WhatIf') || command.splats.length > 0) return false;
  const path = pathOf(command);
  // One named file is unlikely to exist in the wrong folder too.
  const isBroad = /[*?]/.test(script.text(path)) || command.named.some(({ typed }) => /^r/i.test(typed));
  if (path) return isRelative(script.text(path)) && isBroad;
  const lister = script.commandAt(command.node.parent?.children[0]);
  return lister?.name === 'Get-ChildItem' && lister.splats.length === 0 && isRelative(script.text(pathOf(lister)));
}

function mayFailUnseen(script: Script, change: Command): boolean {
  const path = pathOf(change);
  if (!path || ALWAYS_THERE.test(script.text(path)) || FOUND_PATH.test(script.text(script.onlyValue(path) ?? path)))
    return false;
  // The folders above one that is known are there too.
  if (/^"?\$\w+([\\/]\.\.)+[\\/]?"?$/.test(script.text(path))) return false;
  if (/Stop|^1$/i.test(script.text(argumentOf(change, 'ErrorAction')?.value)) || closest(change.node, 'PipelineChain'))
    return false;
  const declarations = script.assignments(script.variable(path) ?? '', path);
  if (declarations.some((node) => node.type === 'ForEachStatement' || /Test-Path/i.test(script.text(node))))
    return false;
  const spelt = script
    .text(path)
    .replace(/^['"]?(\.[\\/])?|['"]$/g, '')
    .toLowerCase();
  const isEnsured = ({ name, node }: Command): boolean =>
    ENSURES_PATH.test(name) && node.start < path.start && script.text(node).toLowerCase().includes(spelt);
  return !script.commands.some(isEnsured);
}

export const uncheckedLocation: Rule = function* (script): Generator<Hit> {
  const changes = script.commands.filter(changesLocation);
  const { text, path } = script.source;
  if (changes.length === 0 || script.neighbours.callersOf(path).some((caller) => STOPS_ON_ERROR.test(caller))) return;
  for (const change of changes) {
    const isInFunction = closest(change.node, 'FunctionDefinition');
    if (STOPS_ON_ERROR.test(isInFunction ? text : text.slice(0, change.node.start))) continue;
    if (isInFunction && script.neighbours.stoppingFolders.some((folder) => path.startsWith(folder))) continue;
    const block = statementOf(change.node).parent ?? change.node;
    const later = script.commands.filter(
      ({ node }) => node.start > change.node.end && contains(block, node) && scopeOf(node) === scopeOf(change.node),
    );
    const next = later.find(
      (command) => changesLocation(command) || command.name === 'Pop-Location' || destroysHere(script, command),
    );
    if (!next || !destroysHere(script, next) || !mayFailUnseen(script, change)) continue;
    if (/\bif\s*\([^{]*(\$\?|\$PWD|Get-Location)/i.test(text.slice(change.node.end, next.node.start))) continue;
    yield {
      offset: next.node.start,
      message:
        `If "${script.text(change.node)}" fails, the script goes on, and this runs in the wrong folder. ` +
        `Add -ErrorAction Stop to that ${change.name}.`,
    };
  }
};
