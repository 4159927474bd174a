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

export const LINES_PER_BATCH = 6;

function readNodes(types: string[], columns: Int32Array[], from: number, to: number): Parsed['nodes'] {
  const [ids = [], parents = [], starts = [], ends = []] = columns;
  const nodes = new Map<string, Node[]>();
  const [open, openIds]: [Node[], (number | undefined)[]] = [[], []];
  for (let at = from; at < to; at++) {
    const parentAt = openIds.lastIndexOf(parents[at]);
    // A few nodes have a parent that is not in the tree. They belong to the node before them.
    if (parentAt >= 0) open.length = openIds.length = parentAt + 1;
    const parent = open.at(-1);
    const node: Node = { type: types[at] ?? '', start: starts[at] ?? 0, end: ends[at] ?? 0, parent, children: [] };
    parent?.children.push(node);
    open.push(node);
    openIds.push(ids[at]);
    if (nodes.get(node.type)?.push(node) === undefined) nodes.set(node.type, [node]);
  }
  return nodes;
}

/** Reads a batch that parse.ps1 wrote: types, ids, parents' ids, starts and ends, then each tree's end and errors. */
export function* readTrees([names = '', ...lines]: string[]): Generator<Parsed> {
  const types = `${names},`.split('Ast,');
  const columns = lines.slice(0, 4).map((line) => new Int32Array(new Uint8Array(Buffer.from(line, 'base64')).buffer));
  let from = 0;
  for (const tree of (lines[4] ?? '').split('\v')) {
    const [end, ...problems] = tree.split('\t');
    const errors = problems.map((problem) => {
      const [offset, id = '', ...words] = problem.split(' ');
      return { offset: Number(offset), id, message: words.join(' ').trim() };
    });
    yield { nodes: readNodes(types, columns, from, Number(end)), errors };
    from = Number(end);
  }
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
