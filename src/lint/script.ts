import { unquoted } from '../powershell/scanner.js';
import type { Version } from '../powershell/versions.js';
import type { TextFile } from '../text/encoding.js';
import { type Command, readCommand } from './command.js';
import type { Neighbours } from './neighbours.js';
import type { Tree } from './parser.js';
import { ancestors, closest, contains, type Node, unwrapped } from './tree.js';

export interface Source extends TextFile {
  /** The file's absolute path. */
  path: string;
  target: Version;
  /** Whether it must also run on the newest PowerShell. */
  claimsCore: boolean;
  isInModule: boolean;
}

/** One parsed file, with the questions that several rules ask of it. */
export class Script {
  readonly commands: Command[];
  private readonly commandByNode: Map<Node, Command>;
  private assigned?: Map<string, Node[]>;

  constructor(
    readonly source: Source,
    readonly tree: Tree,
    readonly neighbours: Neighbours,
  ) {
    this.commands = this.all('Command').map((node) => readCommand(source.text, node));
    this.commandByNode = new Map(this.commands.map((command) => [command.node, command]));
  }

  all(type: string): Node[] {
    return this.tree.nodes.get(type) ?? [];
  }

  text(node: Node | undefined): string {
    return node ? this.source.text.slice(node.start, node.end) : '';
  }

  commandAt(node: Node | undefined): Command | undefined {
    return node && this.commandByNode.get(node);
  }

  /** The value of a string without variables. */
  literal(node: Node | undefined): string | undefined {
    return node?.type === 'StringConstantExpression' ? unquoted(this.text(node)) : undefined;
  }

  /** A variable's name in lower case, without its scope. */
  variable(node: Node | undefined): string | undefined {
    if (node?.type === 'ConvertExpression' || node?.type === 'AttributedExpression')
      return this.variable(node.children.at(-1));
    if (node?.type !== 'VariableExpression') return undefined;
    return this.text(node)
      .replace(/^[$@]\{?((script|global|local|private):)?|\}$/gi, '')
      .toLowerCase();
  }

  /** The assignments to a variable that code at this node may see, and the parameters of that name. */
  assignments(name: string, node: Node): Node[] {
    if (!this.assigned) {
      this.assigned = new Map();
      for (const assignment of [
        ...this.all('AssignmentStatement'),
        ...this.all('Parameter'),
        ...this.all('ForEachStatement'),
      ]) {
        const key = assignment.children.map((child) => this.variable(child)).find(Boolean) ?? '';
        if (this.assigned.get(key)?.push(assignment) === undefined) this.assigned.set(key, [assignment]);
      }
    }
    const visible = (this.assigned.get(name) ?? []).filter((assignment) => {
      const owner = closest(assignment, 'FunctionDefinition');
      return !owner || contains(owner, node);
    });
    const own = visible.filter((assignment) => closest(assignment, 'FunctionDefinition'));
    return own.length > 0 ? own : visible;
  }

  /** The value of a variable that is given one only once. */
  onlyValue(node: Node): Node | undefined {
    const [only, second] = this.assignments(this.variable(node) ?? '\0', node);
    const value = only?.type !== 'ForEachStatement' && !second ? only?.children.at(-1) : undefined;
    const isOwnName =
      only?.type === 'Parameter' && value === only.children.find(({ type }) => type === 'VariableExpression');
    return value && !isOwnName && !contains(value, node) ? unwrapped(value) : undefined;
  }

  functionName(definition: Node): string {
    return /^\w+\s+(?:\w+:)?([^\s({]+)/.exec(this.text(definition).slice(0, 200))?.[1] ?? '';
  }

  /** For each script block around the node, the command that it is handed to, if any. */
  *receivers(node: Node): Generator<Command | undefined> {
    for (const above of ancestors(node)) {
      if (above.type !== 'ScriptBlockExpression') continue;
      yield this.commandAt(above.parent?.type === 'CommandParameter' ? above.parent.parent : above.parent);
    }
  }
}
