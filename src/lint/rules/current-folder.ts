import { has } from '../../powershell/versions.js';
import { ESCAPES } from '../../text/escapes.js';
import { argumentOf } from '../command.js';
import { hasParameter } from '../compatibility/facts.js';
import type { Edit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { onDisk, type RelativeRead, relativeReads } from '../shipped-paths.js';
import { closest, type Node } from '../tree.js';

/** Code for the script's folder that works at this place on the target, if there is any. */
function ownFolder({ source }: Script, node: Node): string | undefined {
  // On 5.1 under -File, $PSScriptRoot is empty in the default of a parameter.
  if (closest(node, 'Parameter')) return undefined;
  if (has(source.target, '$PSScriptRoot') || /\.psm1$/i.test(source.path)) return '$PSScriptRoot';
  return closest(node, 'FunctionDefinition', 'ScriptBlockExpression')
    ? undefined
    : '(Split-Path $MyInvocation.MyCommand.Path)';
}

function anchoring(script: Script, { node, path, command, isDirect }: RelativeRead): Edit | undefined {
  const folder = ownFolder(script, node);
  if (!folder || !isDirect) return undefined;
  const anchored = `(Join-Path ${folder} ${ESCAPES.psString(onDisk(script, path).replace(/^(\.\/)+/, ''))})`;
  const { start, end } = node;
  if (command?.head === node) return { start, end, text: start === command.node.start ? `& ${anchored}` : anchored };
  if (!command || command.name === 'Import-Module' || argumentOf(command, 'LiteralPath'))
    return { start, end, text: anchored };
  // As -Path, a folder with brackets in its name would be a wildcard. Other arguments must keep their positions.
  const named = argumentOf(command, 'Path');
  const isOnlyPosition = command.positional.length === (named ? 0 : 1) && command.splats.length === 0;
  if (!isOnlyPosition || !hasParameter(command.facts, 'LiteralPath', script.source.target)) return undefined;
  return { start: named?.node.start ?? start, end, text: `-LiteralPath ${anchored}` };
}

export const currentFolder: Rule = (script) =>
  relativeReads(script).map((read) => ({
    offset: read.node.start,
    message:
      `${read.path} ships with this script, but is looked for in the current folder, so it is not found when the ` +
      "script is started from another. Join it to the script's own folder.",
    fix: anchoring(script, read),
  }));
