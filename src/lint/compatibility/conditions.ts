import { isAtLeast, type Version } from '../../powershell/versions.js';
import { VERSION_WORDS } from '../neighbours.js';
import type { Script } from '../script.js';
import { type Node, unwrapped } from '../tree.js';

/** What a condition gives on one version. "guard" tests the engine in a way that is not worked out here. */
export type Outcome = boolean | 'guard' | 'unrelated';

export interface Question {
  script: Script;
  version: Version;
  /** The command, variable or member that is in doubt. */
  probe?: string;
}

const COMPARISONS: Record<string, (order: number) => boolean> = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
};

const NAMED_LIKE_A_TEST = /(?:\$|Test-|Is)\w*(core|desktop|edition|psver|pwsh|powershell|ps\d|posh\d)/i;

function compared(text: string, version: Version): boolean | undefined {
  const [, subject = '', operator = '', value = ''] =
    /^\$(?:PSVersionTable\.)?(PSEdition|PSVersion(?:\.Major)?)\s+-(eq|ne|[gl][te])\s+(?:\[[\w.]+\]\s*)?['"]?([\w.]+)['"]?$/i.exec(
      text,
    ) ?? [];
  const compare = COMPARISONS[operator.toLowerCase()];
  if (!compare) return undefined;
  if (/edition/i.test(subject)) {
    const edition = isAtLeast(version, '6.0') ? 'core' : isAtLeast(version, '5.1') ? 'desktop' : '';
    return compare(Number(edition !== value.toLowerCase()));
  }
  const order = /major/i.test(subject)
    ? Number.parseInt(version, 10) - Number(value)
    : Number(version) - Number.parseFloat(value);
  // The build number decides between equal versions.
  return Number.isNaN(order) || (order === 0 && !/major/i.test(subject)) ? undefined : compare(order);
}

function testsEngine({ script, probe }: Question, text: string): boolean {
  const { versionVariables, versionFunctions } = script.neighbours;
  const words = text.toLowerCase().match(/[\w-]+/g) ?? [];
  if (VERSION_WORDS.test(text) || NAMED_LIKE_A_TEST.test(text)) return true;
  if (
    words.some(
      (word) =>
        versionFunctions.has(word) || (versionVariables.has(word) && new RegExp(`[$:]${word}\\b`, 'i').test(text)),
    )
  )
    return true;
  if (/GetAssemblies|\.Parameters\b/i.test(text)) return true;
  const looksUp =
    /Get-Command|\bgcm\b|function:|variable:|-as\b|Get-Member|GetMethod/i.test(text) || probe?.startsWith('$');
  return Boolean(looksUp && probe && text.toLowerCase().includes(probe.toLowerCase().replace('$', '')));
}

export function outcomeOf(question: Question, condition: Node): Outcome {
  const { script, version } = question;
  const node = unwrapped(condition);
  const text = script.text(node);
  const [left, right] = node.children;
  if (node.type === 'UnaryExpression' && left && /^(-not|!)/i.test(text)) {
    const inner = outcomeOf(question, left);
    return typeof inner === 'boolean' ? !inner : inner;
  }
  const operator =
    node.type === 'BinaryExpression'
      ? /-(and|or)\b/i.exec(script.source.text.slice(left?.end, right?.start))?.[1]
      : undefined;
  if (operator && left && right) {
    const decisive = operator.toLowerCase() === 'or';
    const outcomes = [outcomeOf(question, left), outcomeOf(question, right)];
    return ([decisive, 'guard', 'unrelated'] as const).find((outcome) => outcomes.includes(outcome)) ?? !decisive;
  }
  const isCore = isAtLeast(version, '6.0');
  if (/^\$IsCoreCLR$/i.test(text)) return isCore;
  if (
    /^\$Is(Linux|MacOS|Windows)$/i.test(text) &&
    !script.neighbours.versionVariables.has(text.slice(1).toLowerCase())
  ) {
    return isCore ? 'unrelated' : false;
  }
  const value = script.text(script.onlyValue(left && node.type !== 'VariableExpression' ? left : node));
  const isPlatformTest = !isCore && /\$Is(Linux|MacOS|Windows)\b|OSVersion\.Platform|IsOSPlatform/i.test(text);
  return (
    compared(text, version) ?? (isPlatformTest || testsEngine(question, `${text} ${value}`) ? 'guard' : 'unrelated')
  );
}
