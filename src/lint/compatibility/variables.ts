import { featureNamed } from '../../powershell/versions.js';
import { VERSION_WORDS } from '../neighbours.js';
import type { Script } from '../script.js';
import { type Node, statementOf } from '../tree.js';
import { absenceBefore, type Use } from './use.js';

/** Where Windows PowerShell's missing $IsWindows is allowed for. */
const ALLOWS_FOR_NULL =
  /\$null|\$false|\$env:OS|OSVersion|Get-Variable|\$Is(Linux|MacOS)\s*(-or|-and|\))[^{]*\$IsWindows|\$IsWindows[^{]*\$Is(Linux|MacOS)/i;

function conditionsAround(script: Script, node: Node): string {
  const statement = statementOf(node);
  const parts =
    statement.type === 'IfStatement' ? statement.children.filter(({ type }) => type !== 'StatementBlock') : [statement];
  return parts.map((part) => script.text(part)).join(' { ');
}

const isTestedFor = (node: Node): boolean => statementOf(node).type === 'IfStatement';

/** Automatic variables that an older engine leaves empty. $IsLinux and its like are rightly false there. */
export function* variableUses(script: Script): Generator<Use> {
  for (const node of script.all('VariableExpression')) {
    const feature = featureNamed(script.text(node));
    const absence = absenceBefore(feature?.since);
    if (!feature || !absence) continue;
    const name = script.variable(node) ?? '';
    // On 2.0 a module has it, and lends it to the files that it dot-sources.
    if (name === 'psscriptroot' && script.source.isInModule) continue;
    if (script.neighbours.versionVariables.has(name) || script.assignments(name, node).length > 0) continue;
    const conditions = name === 'iswindows' ? conditionsAround(script, node) : '';
    if (name === 'iswindows' ? VERSION_WORDS.test(conditions) || ALLOWS_FOR_NULL.test(conditions) : isTestedFor(node))
      continue;
    yield { what: feature.name, offset: node.start, absence, guardedAt: [node], probe: feature.name };
  }
}
