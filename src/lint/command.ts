import { unquoted } from '../powershell/scanner.js';
import { type CommandFacts, commandFacts, parameterNamed } from './compatibility/facts.js';
import type { Node } from './tree.js';

export interface Argument {
  /** The parameter as it was typed, without its dash. */
  typed: string;
  /** Its full name, if the command is built in. */
  name: string;
  node: Node;
  value?: Node;
}

/** A call, with its arguments told apart as PowerShell would bind them. */
export interface Command {
  node: Node;
  head: Node;
  /** The full name behind an alias, or the name as it was typed. Empty if it is computed. */
  name: string;
  typed: string;
  facts?: CommandFacts;
  named: Argument[];
  positional: Node[];
  splats: Node[];
}

export function readCommand(source: string, node: Node): Command {
  const [head = node, ...elements] = node.children.filter(({ type }) => !type.endsWith('Redirection'));
  const typed = head.type === 'StringConstantExpression' ? unquoted(source.slice(head.start, head.end)) : '';
  const facts = commandFacts(typed.replace(/^Microsoft\.PowerShell\.\w+\\/i, ''));
  const command: Command = {
    node,
    head,
    name: facts?.name ?? typed,
    typed,
    facts,
    named: [],
    positional: [],
    splats: [],
  };
  let waiting: Argument | undefined;
  for (const element of elements) {
    if (element.type === 'CommandParameter') {
      const spelt = source.slice(element.start + 1, element.end).replace(/:.*/s, '');
      const name = parameterNamed(facts, spelt) ?? spelt;
      const argument = { typed: spelt, name, node: element, value: element.children[0] };
      command.named.push(argument);
      waiting = argument.value || facts?.switches.has(name) ? undefined : argument;
    } else if (element.type === 'VariableExpression' && source[element.start] === '@') command.splats.push(element);
    else if (waiting) [waiting.value, waiting] = [element, undefined];
    else command.positional.push(element);
  }
  return command;
}

export function argumentOf({ named }: Command, ...names: string[]): Argument | undefined {
  return named.find(({ name }) => names.includes(name));
}

export function pathOf(command: Command): Node | undefined {
  return argumentOf(command, 'Path', 'LiteralPath', 'FilePath')?.value ?? command.positional[0];
}

export const changesLocation = ({ name }: Command): boolean => name === 'Set-Location' || name === 'Push-Location';

/** The values of a command's first two parameters, whether given by name or by position. */
export function firstTwoArguments(command: Command, first: string, second: string): (Node | undefined)[] {
  return [argumentOf(command, first)?.value, ...command.positional, argumentOf(command, second)?.value].filter(Boolean);
}
