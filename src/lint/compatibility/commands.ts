import { featureNamed, isAtLeast } from '../../powershell/versions.js';
import { argumentOf, type Command } from '../command.js';
import type { Script } from '../script.js';
import { closest, type Node, unwrapped } from '../tree.js';
import { type Absence, isOldEncoding, parametersFor } from './facts.js';
import { absenceBefore, type Use } from './use.js';

interface Given {
  typed: string;
  node: Node;
  value?: Node;
}

/** The engines at hand skip some versions. The version table knows more about a few things between them. */
function refined(absence: Absence | undefined, spelling: string): Absence | undefined {
  const known = absenceBefore(featureNamed(spelling)?.since);
  return known && (!absence || (absence !== 'dropped' && isAtLeast(known, absence))) ? known : absence;
}

/** The keys that a splatted hashtable is given in the code. */
function* splatted(script: Script, splat: Node): Generator<Given> {
  const name = script.variable(splat) ?? '';
  const assignments = script.assignments(name, splat).filter(({ end }) => end < splat.start);
  const from =
    assignments.findLast((node) => /^\s*=/.test(script.source.text.slice(node.children[0]?.end, node.end)))?.start ?? 0;
  for (const assignment of assignments.filter(({ start }) => start >= from)) {
    const value = unwrapped(assignment.children.at(-1) ?? assignment);
    const table = value.type === 'ConvertExpression' ? value.children.at(-1) : value;
    const parts = table?.type === 'Hashtable' ? table.children : [];
    for (let at = 0; at < parts.length; at += 2) {
      const [node, content] = parts.slice(at, at + 2);
      if (node && content) yield { typed: script.literal(node) ?? '', node, value: unwrapped(content) };
    }
  }
  const owner = closest(splat, 'FunctionDefinition');
  for (const node of [...script.all('AssignmentStatement'), ...script.all('InvokeMemberExpression')]) {
    if (node.start < from || node.end > splat.start || closest(node, 'FunctionDefinition') !== owner) continue;
    const isCall = node.type === 'InvokeMemberExpression';
    const [table, key] = isCall ? [node.children[0], node.children[2]] : (node.children[0]?.children ?? []);
    if (!key || script.variable(table) !== name || (isCall && !/^Add$/i.test(script.text(node.children[1])))) continue;
    yield { typed: script.literal(key) ?? '', node: key, value: unwrapped(node.children.at(-1) ?? node) };
  }
}

function* parameterUses(script: Script, command: Command, { typed, node, value }: Given): Generator<Use> {
  const { facts, name } = command;
  const common = { offset: node.start, guardedAt: [node, command.node], probe: name };
  const meanings = typed ? parametersFor(facts, typed) : [];
  const absences = meanings.map((parameter) =>
    refined(refined(facts?.absent.get(parameter.toLowerCase()), `${name} -${parameter}`), `-${parameter}`),
  );
  const [parameter, absence] = [meanings[0], absences[0]];
  const isExact = parameter?.length === typed.length && (absence === 'dropped' || meanings.length === 1);
  // An abbreviation works wherever one of its meanings exists.
  if (absence && (isExact || absences.every((other) => other === absence)))
    yield { ...common, what: `${name} -${parameter}`, absence };

  const text = value?.type === 'ConstantExpression' ? script.text(value) : script.literal(value);
  if (!parameter || !text) return;
  const known = facts?.absent.get(`${parameter} ${text}`.toLowerCase());
  const isNewEncoding = facts?.absent.has(`${parameter} utf8nobom`.toLowerCase()) && !isOldEncoding(text);
  const valueAbsence = refined(known ?? (isNewEncoding ? '5.1' : undefined), `-${parameter} ${text}`);
  if (valueAbsence) yield { ...common, what: `${name} -${parameter} ${text}`, absence: valueAbsence };
}

function formOf(script: Script, command: Command): string | undefined {
  const { name, positional } = command;
  const parts = positional.length + command.named.filter((argument) => /^(Child)?Path$/.test(argument.name)).length;
  if (name === 'Join-Path' && parts > 2) return 'Join-Path with three parts';
  const isSimplified = script.literal(positional[0]) !== undefined && !argumentOf(command, 'Property', 'MemberName');
  return isSimplified ? `${name} without a block` : undefined;
}

export function* commandUses(script: Script): Generator<Use> {
  for (const command of script.commands) {
    const { node, name, typed, facts } = command;
    if (!facts || script.neighbours.defined.has(typed.toLowerCase())) continue;
    const common = { offset: node.start, guardedAt: [node], probe: name };
    const absence = refined(facts.absence, name);
    if (absence) yield { ...common, what: name, absence };
    const form = formOf(script, command);
    const formAbsence = form && refined(undefined, form);
    if (formAbsence) yield { ...common, what: form, absence: formAbsence };
    for (const given of [...command.named, ...command.splats.flatMap((splat) => [...splatted(script, splat)])]) {
      yield* parameterUses(script, command, given);
    }
  }
}
