import { isAtLeast, NEWEST_KNOWN, type Version } from '../../powershell/versions.js';
import type { Hit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { commandUses } from './commands.js';
import { lacks } from './facts.js';
import { fileHits } from './file.js';
import { isGuarded } from './guards.js';
import { staticUses } from './statics.js';
import { syntaxUses } from './syntax.js';
import type { Use } from './use.js';
import { variableUses } from './variables.js';

/** The version on which a use would fail, if the code claims to run on one. */
function failingVersion({ source }: Script, { absence, what }: Use): Version | undefined {
  if (absence === 'dropped') return source.claimsCore ? NEWEST_KNOWN : undefined;
  // The clipboard commands came with 5.0, left with 6.0, and came back with 7.0.
  const isBetween =
    /^[GS]et-Clipboard$/.test(what) && isAtLeast(source.target, '6.0') && !isAtLeast(source.target, '7.0');
  return lacks(absence, source.target) || isBetween ? source.target : undefined;
}

function messageFor({ what, absence, guardedAt }: Use, version: Version): string {
  const fix = guardedAt.length > 0 ? 'Use another way, or test $PSVersionTable around it' : 'Write it another way';
  if (absence === 'dropped') return `PowerShell 7 no longer has ${what}, so this fails there. ${fix}.`;
  const effect = what.startsWith('$') && what !== '$using:' ? 'it is empty there' : 'this fails there';
  return `PowerShell ${version} has no ${what}, so ${effect}. ${fix}, or raise the target.`;
}

export const compatibility: Rule = function* (script): Generator<Hit> {
  yield* fileHits(script.source);
  // One finding for a command or a member is enough, whatever else is new about the call.
  const reported = new Set<unknown>();
  for (const use of [...commandUses(script), ...staticUses(script), ...syntaxUses(script), ...variableUses(script)]) {
    const version = failingVersion(script, use);
    if (!version || use.guardedAt.some((node) => reported.has(node))) continue;
    if (use.guardedAt.some((node) => isGuarded({ script, version, probe: use.probe }, node))) continue;
    if (use.guardedAt.length === 1) reported.add(use.guardedAt[0]);
    yield { offset: use.offset, message: messageFor(use, version) };
  }
};
