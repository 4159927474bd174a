import type { Hit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { ancestors, closest, contains, isBlock, type Node, scopeOf, statementOf } from '../tree.js';

const EXITS = { ReturnStatement: 'return', ExitStatement: 'exit', ThrowStatement: 'throw' };

/** Calls that go back: Pop-Location, and functions of the file that do nothing else with the stack. */
function popsOf(script: Script): Node[] {
  const direct = script.commands.filter(({ name }) => name === 'Pop-Location').map(({ node }) => node);
  const owners = direct.flatMap((pop) => closest(pop, 'FunctionDefinition') ?? []);
  const names = owners
    .filter((owner) => !/Push-Location|pushd/i.test(script.text(owner)))
    .map((owner) => script.functionName(owner).toLowerCase());
  return [
    ...direct,
    ...script.commands.filter(({ name }) => names.includes(name.toLowerCase())).map(({ node }) => node),
  ];
}

function isHandled(exit: Node, pops: Node[]): boolean {
  const holdsPop = (node: Node): boolean => pops.some((pop) => contains(node, pop));
  for (const above of ancestors(exit)) {
    // A trap runs after the finally blocks of the code that failed.
    if (above.type === 'TrapStatement') return true;
    const [body, ...handlers] = above.type === 'TryStatement' ? above.children : [];
    const last = handlers.at(-1);
    if (last?.type === 'StatementBlock' && holdsPop(last)) return true;
    if (exit.type !== 'ThrowStatement') continue;
    if (body && contains(body, exit) && handlers[0]?.type === 'CatchClause') return true;
    if (above.children.some((child) => child.type === 'TrapStatement' && holdsPop(child))) return true;
  }
  return false;
}

/** Whether the way from the push to the exit has gone back already. A branch that leaves by itself is not on it. */
function hasGoneBack(push: Node, exit: Node, returns: Node[], exits: Node[]): boolean {
  const blocks = [...ancestors(exit)].filter(isBlock);
  return returns.some((back) => {
    if (back.start < push.end || back.start > exit.end) return false;
    const block = statementOf(back).parent;
    return !block || blocks.includes(block) || !exits.some((other) => other !== exit && other.parent === block);
  });
}

export const lostLocation: Rule = function* (script): Generator<Hit> {
  const pushes = script.commands.filter(({ name }) => name === 'Push-Location').map(({ node }) => node);
  if (pushes.length === 0) return;
  const pops = popsOf(script);
  const returns = [
    ...pops,
    ...script.commands.filter(({ name, node }) => name === 'Set-Location' && exitFollows(node)).map(({ node }) => node),
  ];
  const exits = Object.keys(EXITS).flatMap((type) => script.all(type));
  for (const push of pushes) {
    const block = statementOf(push).parent ?? push;
    const isLater = (node: Node): boolean =>
      node.start > push.end && contains(block, node) && scopeOf(node) === scopeOf(push);
    const lastPop = pops
      .filter(isLater)
      .sort((a, b) => a.start - b.start)
      .at(-1);
    for (const exit of exits.filter((node) => isLater(node) && node.end < (lastPop?.start ?? 0))) {
      const followsFailure = /^if\s*\(\s*(-not|!)\s*\$\?/i.test(script.source.text.slice(push.end, exit.start).trim());
      if (followsFailure || isHandled(exit, pops) || hasGoneBack(push, exit, returns, exits)) continue;
      yield {
        offset: exit.start,
        message:
          `This ${EXITS[exit.type as keyof typeof EXITS]} skips Pop-Location, so the caller is left in another folder. ` +
          'Put Pop-Location in a finally block.',
      };
    }
  }
};

function exitFollows(node: Node): boolean {
  const statement = statementOf(node);
  const siblings = statement.parent?.children ?? [];
  return (siblings[siblings.indexOf(statement) + 1]?.type ?? '') in EXITS;
}
