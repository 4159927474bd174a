import { type Command, firstTwoArguments } from '../command.js';
import type { Hit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { closest, type Node, unwrapped } from '../tree.js';

const OPENS_FILE = String.raw`(System\.)?(IO\.(StreamReader|StreamWriter|FileStream|FileInfo|DirectoryInfo)|Drawing\.Bitmap)`;
const STATIC_CALL = new RegExp(
  String.raw`^\[((System\.)?(IO\.(File|Directory|Compression\.ZipFile)\]::\w+|IO\.Path\]::GetFullPath|Drawing\.Image\]::FromFile|Reflection\.Assembly\]::LoadFrom)|${OPENS_FILE}\]::new)$`,
  'i',
);
const TAKES_TWO_PATHS = /::(Copy|Move|CreateFromDirectory|ExtractToDirectory)$/i;
const NAMED_LIKE_PATH = /path|file|folder|dir/;

/** The arguments that .NET takes for paths. */
function* pathArguments(script: Script): Generator<Node> {
  for (const call of script.all('InvokeMemberExpression')) {
    const [, member, ...values] = call.children;
    const called = script.source.text.slice(call.start, member?.end);
    const isDocument = /^\$\w*(xml|doc)\w*\.(Load|Save)$/i.test(called);
    // With a second argument, GetFullPath has a base of its own.
    if (!(isDocument || STATIC_CALL.test(called)) || (/GetFullPath$/i.test(called) && values.length > 1)) continue;
    yield* values.slice(0, TAKES_TWO_PATHS.test(called) ? 2 : 1);
  }
  for (const command of script.commands.filter(({ name }) => name === 'New-Object')) {
    const [type, list] = firstTwoArguments(command, 'TypeName', 'ArgumentList');
    const values = list && unwrapped(list);
    if (values && new RegExp(`^${OPENS_FILE}$`, 'i').test(script.literal(type) ?? '')) {
      yield values.type === 'ArrayLiteral' ? (values.children[0] ?? values) : values;
    }
  }
}

/** A script that does work of its own keeps its functions to itself. */
function isProgram(script: Script): boolean {
  const isOwnWork = ({ name, node }: Command): boolean =>
    !closest(node, 'FunctionDefinition') && !/Alias$|^Export-/.test(name);
  return /\.ps1$/i.test(script.source.path) && script.commands.some(isOwnWork);
}

export const dotnetPath: Rule = function* (script): Generator<Hit> {
  const { neighbours, source } = script;
  if (/CurrentDirectory/i.test(source.text)) return;
  const reported = new Set<Node>();
  for (const argument of [...pathArguments(script)].sort((a, b) => a.start - b.start)) {
    const name = script.variable(argument) ?? '';
    const declarations = script.assignments(name, argument);
    const parameter = declarations.find(({ type }) => type === 'Parameter');
    if (
      !parameter ||
      reported.has(parameter) ||
      declarations.some((node) => node !== parameter && node.start < argument.start)
    )
      continue;
    const type = script.text(parameter.children.find((child) => child.type === 'TypeConstraint'));
    if (!(type ? /string\]$/i.test(type) : NAMED_LIKE_PATH.test(name))) continue;
    // Only what a person types is likely to be relative. Code that calls a block, a method or a helper is not.
    const scope = closest(parameter, 'FunctionDefinition', 'ScriptBlockExpression');
    if (scope?.type === 'ScriptBlockExpression' || closest(parameter, 'TypeDefinition')) continue;
    if (/IsPathRooted|IsPathFullyQualified|-IsAbsolute/i.test(scope ? script.text(scope) : source.text)) continue;
    const owner = scope && script.functionName(scope).toLowerCase();
    if (scope && (!owner?.includes('-') || closest(scope, 'FunctionDefinition'))) continue;
    if (scope && isProgram(script)) continue;
    const isPublic = neighbours.exported.has(owner ?? '') || /[\\/]Public[\\/]/i.test(source.path);
    if (
      scope ? /[\\/](Private|Internal)[\\/][^\\/]+$/i.test(source.path) : neighbours.callersOf(source.path).length > 0
    )
      continue;
    reported.add(parameter);
    yield {
      offset: argument.start,
      message:
        `.NET takes a relative ${script.text(argument)} from the folder where PowerShell started, not from the current ` +
        'location. Resolve it first, with Convert-Path or $PSCmdlet.GetUnresolvedProviderPathFromPSPath.',
      unlessCalled: isPublic ? undefined : owner,
    };
  }
};
