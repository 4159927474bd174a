import type { Hit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { closest, type Node } from '../tree.js';

/** A function that also asks in a way that works has this only as a fallback. */
const HAS_OTHER_WAY =
  /\$(PSScriptRoot|PSCommandPath|script:MyInvocation|MyInvocation\.(ScriptName|PSScriptRoot|PSCommandPath))\b/i;

function asksForPath(script: Script, member: Node): boolean {
  if (member.end - member.start > 40) return false;
  const property = /^\$MyInvocation\.MyCommand\.(Path|Definition)$/i.exec(script.text(member))?.[1];
  // Definition is the function's code there, which is sometimes what is wanted.
  return (
    property?.toLowerCase() === 'path' ||
    (property !== undefined && script.commandAt(member.parent)?.name === 'Split-Path')
  );
}

export const scriptPath: Rule = function* (script): Generator<Hit> {
  for (const member of script.all('MemberExpression')) {
    const owner = asksForPath(script, member) && closest(member, 'FunctionDefinition');
    if (!owner || HAS_OTHER_WAY.test(script.text(owner)) || script.assignments('myinvocation', member).length > 0)
      continue;
    yield {
      offset: member.start,
      message:
        `Inside a function, ${script.text(member)} describes the function and gives no path. ` +
        'Use $PSCommandPath or $PSScriptRoot, or on 2.0 $script:MyInvocation.',
    };
  }
  for (const { node, name } of script.commands) {
    if (!script.neighbours.shims.has(name.toLowerCase()) || !closest(node, 'FunctionDefinition')) continue;
    yield {
      offset: node.start,
      message:
        `${name} looks one scope up for the script, but here it finds a function and gets no path. ` +
        'Let it use its own $MyInvocation.ScriptName.',
    };
  }
};
