/** A node of PowerShell's syntax tree. Its type is the .NET name without "Ast". */
export interface Node {
  type: string;
  start: number;
  end: number;
  parent?: Node;
  children: Node[];
}

export interface ParseError {
  offset: number;
  id: string;
  message: string;
}

export interface Parsed {
  /** Every node by its type, in the order of the text. */
  nodes: Map<string, Node[]>;
  errors: ParseError[];
}

export const LINES_PER_TREE = 6;

/** Reads what parse.ps1 wrote for one text: types, ids, parents' ids, starts, ends and errors. */
export function readTree([types = '', ...lines]: string[]): Parsed {
  const [ids, parents, starts, ends] = lines.slice(0, 4).map((line) => Buffer.from(line, 'base64'));
  const nodes = new Map<string, Node[]>();
  const open: { node: Node; id: number }[] = [];
  for (const [at, name] of types.split(',').entries()) {
    const cell = (column: Buffer | undefined): number => column?.readInt32LE(4 * at) ?? 0;
    const parentAt = open.findLastIndex(({ id }) => id === cell(parents));
    // A few nodes have a parent that is not in the tree. They belong to the node before them.
    if (parentAt >= 0) open.length = parentAt + 1;
    const parent = open.at(-1)?.node;
    const node: Node = { type: name.slice(0, -3), start: cell(starts), end: cell(ends), parent, children: [] };
    parent?.children.push(node);
    open.push({ node, id: cell(ids) });
    if (nodes.get(node.type)?.push(node) === undefined) nodes.set(node.type, [node]);
  }
  const errors = (lines[4] ?? '').split('\t').flatMap((entry) => {
    const [, offset, id = '', message = ''] = /^(\d+) (\S+) (.*)/.exec(entry) ?? [];
    return offset ? [{ offset: Number(offset), id, message: message.trim() }] : [];
  });
  return { nodes, errors };
}

export function* ancestors(node: Node): Generator<Node> {
  for (let above = node.parent; above; above = above.parent) yield above;
}

export function closest(node: Node, ...types: string[]): Node | undefined {
  for (let above = node.parent; above; above = above.parent) if (types.includes(above.type)) return above;
  return undefined;
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The function, script block or file whose own code holds the node. */
export function scopeOf(node: Node): Node {
  const scope = closest(node, 'FunctionDefinition', 'ScriptBlockExpression');
  return scope ?? [...ancestors(node)].at(-1) ?? node;
}

export const isBlock = ({ type }: Node): boolean => type === 'StatementBlock' || type === 'NamedBlock';

/** The statement of a block that holds the node. */
export function statementOf(node: Node): Node {
  return node.parent && !isBlock(node.parent) ? statementOf(node.parent) : node;
}

/** The expression or command inside parentheses and pipelines of one element. */
export function unwrapped(node: Node): Node {
  const isWrapper = ['ParenExpression', 'Pipeline', 'CommandExpression', 'SubExpression', 'StatementBlock'].includes(
    node.type,
  );
  const [only, second] = node.children;
  return isWrapper && only && !second ? unwrapped(only) : node;
}
