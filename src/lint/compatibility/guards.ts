import { argumentOf } from '../command.js';
import { ancestors, closest, contains, isBlock, type Node } from '../tree.js';
import { outcomeOf, type Question } from './conditions.js';

const LEAVES = /^(Return|Throw|Exit|Continue|Break)Statement$/;

/** Whether the version can get past a condition with this result. */
const blocks = (question: Question, condition: Node, needed: boolean): boolean =>
  [!needed, 'guard'].includes(outcomeOf(question, condition));

function branchIsClosed(question: Question, { children }: Node, inner: Node): boolean {
  const at = children.indexOf(inner);
  const conditions = children.filter((child, place) => place < at && place % 2 === 0 && !isBlock(child));
  return conditions.some((condition) => blocks(question, condition, condition === children[at - 1]));
}

function leftEarlier(question: Question, block: Node, inner: Node): boolean {
  return block.children.some(({ type, end, children: [condition, body] }) => {
    const leaves = type === 'IfStatement' && end <= inner.start && LEAVES.test(body?.children.at(-1)?.type ?? '');
    return leaves && condition !== undefined && blocks(question, condition, false);
  });
}

function closes(question: Question, outer: Node, inner: Node): boolean {
  const [first, second] = outer.children;
  if (isBlock(outer)) return leftEarlier(question, outer, inner);
  if (outer.type === 'IfStatement') return branchIsClosed(question, outer, inner);
  if (!first || first === inner) return false;
  if (outer.type === 'TernaryExpression') return blocks(question, first, inner === second);
  if (outer.type === 'SwitchStatement')
    return outer.children.some(
      (child) => !isBlock(child) && !contains(child, inner) && outcomeOf(question, child) !== 'unrelated',
    );
  const operator =
    outer.type === 'BinaryExpression' &&
    /-(and|or)\b/i.exec(question.script.source.text.slice(first.end, inner.start))?.[1];
  return operator ? blocks(question, first, operator.toLowerCase() === 'and') : false;
}

/** A helper function is guarded if all of its calls are. */
function isCalledUnderGuard(question: Question, node: Node, callers: Node[]): boolean {
  const { script } = question;
  const owner = closest(node, 'FunctionDefinition');
  const name = owner && !callers.includes(owner) ? script.functionName(owner).toLowerCase() : '';
  if (!owner || !name || script.neighbours.exported.has(name)) return false;
  const calls = script.commands.filter((command) => command.name.toLowerCase() === name);
  return (
    calls.length > 0 && callers.length < 3 && calls.every((call) => isGuarded(question, call.node, [...callers, owner]))
  );
}

/** Whether a test of the version, the edition or the very command keeps this version away from the node. */
export function isGuarded(question: Question, node: Node, callers: Node[] = []): boolean {
  let inner = node;
  for (const outer of ancestors(node)) {
    if (closes(question, outer, inner)) return true;
    inner = outer;
  }
  if (isCalledUnderGuard(question, node, callers)) return true;
  // Another machine or engine runs these blocks.
  return [...question.script.receivers(node)].some(
    (command) =>
      command &&
      (/^(pwsh|powershell)(\.exe)?$/i.test(command.name) ||
        (command.name === 'Invoke-Command' &&
          (command.splats.length > 0 || argumentOf(command, 'ComputerName', 'Session', 'VMName', 'HostName')))),
  );
}
