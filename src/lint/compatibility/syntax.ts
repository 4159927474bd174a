import { isCode, scan } from '../../powershell/scanner.js';
import { featureNamed } from '../../powershell/versions.js';
import type { Script } from '../script.js';
import type { Node } from '../tree.js';
import { absenceBefore, type Use } from './use.js';

type Spelling = [feature: string, offset: number] | false | undefined;

const DROPPED = ['workflow', 'a plain `u'];

/** The operator between a node's first two children. */
function operator(script: Script, { children: [left, right] }: Node): [string, number] {
  const gap = script.source.text.slice(left?.end, right?.start);
  const found = /[^\s`]+/.exec(gap.replace(/<#.*?#>|#.*/g, (comment) => ' '.repeat(comment.length)));
  return [found?.[0] ?? '', (left?.end ?? 0) + (found?.index ?? 0)];
}

function member(script: Script, node: Node, suffix: string): Spelling {
  const [spelt, offset] = operator(script, node);
  return spelt === '?.' ? ['?.', offset] : [spelt + script.text(node.children[1]) + suffix, offset];
}

const redirection = (script: Script, node: Node): Spelling => [script.text(node).slice(0, 2), node.start];

/** How each kind of node is spelt in the version table. */
const SPELLINGS: Record<string, (script: Script, node: Node) => Spelling> = {
  BinaryExpression: operator,
  AssignmentStatement: operator,
  PipelineChain: operator,
  TernaryExpression: (script, node) => ['? :', operator(script, node)[1]],
  IndexExpression: (script, node) => operator(script, node)[0] === '?[' && ['?[]', operator(script, node)[1]],
  MemberExpression: (script, node) => member(script, node, ''),
  InvokeMemberExpression: (script, node) => member(script, node, '()'),
  TypeDefinition: (_script, node) => ['class', node.start],
  UsingStatement: (_script, node) => ['using', node.start],
  UsingExpression: (_script, node) => ['$using:', node.start],
  ConvertExpression: (script, node) => [script.text(node.children[0]), node.start],
  NamedBlock: (script, node) =>
    /^clean\s*\{/i.test(script.source.text.slice(node.start, node.start + 20)) &&
    node.children[0]?.start !== node.start && ['clean {}', node.start],
  NamedAttributeArgument: (script, node) =>
    !script.text(node).includes('=') && ['attribute argument without a value', node.start],
  FileRedirection: redirection,
  MergingRedirection: redirection,
  Pipeline: (script, node) => {
    const after = /^[ \t]*&(?!&)/.exec(script.source.text.slice(node.children.at(-1)?.end, node.end + 10));
    return after ? ['background &', (node.children.at(-1)?.end ?? 0) + after[0].length - 1] : undefined;
  },
};

function* spellings(script: Script): Generator<[feature: string, offset: number, node?: Node]> {
  const { text, path } = script.source;
  for (const [type, spell] of Object.entries(SPELLINGS)) {
    for (const node of script.all(type)) {
      const spelling = spell(script, node);
      if (spelling) yield [...spelling, node];
    }
  }
  for (const { feature, offset } of script.tree.spotted) yield [feature, offset];
  if (/`(u\{|e)|\n[ \t]*\|/.test(text)) {
    let previous = '';
    for (const token of scan(text)) {
      const isEscape = /^@?"/.test(token.text) && /(?<!`)(``)*`(u\{|e)/.test(token.text);
      if (isEscape)
        yield [
          '`u{} or `e escape',
          token.start,
          script
            .all(token.text.includes('$') ? 'ExpandableStringExpression' : 'StringConstantExpression')
            .find(({ start }) => start === token.start),
        ];
      if (token.text === '|' && previous === 'newline') yield ['| at the start of a line', token.start];
      if (isCode(token) || token.kind === 'newline') previous = token.kind;
    }
  }
  const [manifest] = /\.psd1$/i.test(path) && /ModuleVersion/i.test(text) ? script.all('Hashtable') : [];
  for (const key of manifest?.children ?? []) yield [`${script.literal(key)} =`, key.start];
}

/** Uses of what the version table lists: the language, and members whose type the code does not show. */
export function* syntaxUses(script: Script): Generator<Use> {
  for (const [spelling, offset, node] of spellings(script)) {
    if (DROPPED.includes(spelling)) yield { what: spelling, offset, absence: 'dropped', guardedAt: [] };
    const feature = featureNamed(spelling);
    const absence = absenceBefore(feature?.since);
    if (feature && absence)
      yield { what: feature.name, offset, absence, guardedAt: node && !feature.isSyntax ? [node] : [] };
  }
}
