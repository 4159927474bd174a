import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { engineEnvironment } from '../engine/engines.js';
import { type Outcome, runScript } from '../engine/process.js';
import { Failure } from '../errors.js';
import { withScratchFolder } from '../folders.js';
import { type Spotted, withoutLookups, withoutNewSyntax } from './engine-neutral.js';
import { LINES_PER_BATCH, type Parsed, readTrees } from './tree.js';

export interface Parser {
  engine: string;
  signal?: AbortSignal;
  seconds?: number;
  /** Runs parse.ps1 for the first pass, in an engine that is started anyway. */
  host?(input: string, output: string): Promise<Outcome>;
}

export type Tree = Parsed & { spotted: Spotted[] };

/** These depend on what is loaded or installed, or on keywords that were masked, and not on the text. */
const NOT_SYNTAX = /TypeNotFound|Workflow|ParallelNotSupported|ParameterReservedForFutureUse/;

const TIME_LIMIT = 3600;

/** Hands over each tree as soon as the engine has written it, so that both work at once and no tree is kept. */
function parseTexts(
  { engine, signal, seconds = TIME_LIMIT, host }: Parser,
  texts: string[],
  receive: (at: number, parsed: Parsed) => void,
): Promise<void> {
  return withScratchFolder('parse', async (scratch) => {
    const [input, output] = [join(scratch, 'texts'), join(scratch, 'trees')];
    writeFileSync(input, `\uFEFF${texts.join('\0')}`, 'utf16le');
    const trees = openSync(output, 'w+');
    const running =
      host?.(input, output) ??
      runScript(engine, 'parse.ps1', [input, output], {
        scratch,
        seconds,
        signal,
        env: engineEnvironment(engine),
      });
    const chunk = Buffer.alloc(1 << 20);
    const lines: string[] = [];
    let [unfinished, count] = [Buffer.alloc(0), 0];
    const readOn = (): void => {
      for (let size = readSync(trees, chunk); size > 0; size = readSync(trees, chunk)) {
        const bytes = Buffer.concat([unfinished, chunk.subarray(0, size)]);
        const end = bytes.lastIndexOf(10) + 1;
        unfinished = bytes.subarray(end);
        for (const line of bytes.toString('utf8', 0, end).split(/\r?\n/).slice(0, -1)) {
          if (lines.push(line) < LINES_PER_BATCH) continue;
          for (const { nodes, errors } of readTrees(lines.splice(0))) {
            receive(count++, { nodes, errors: errors.filter(({ id }) => !NOT_SYNTAX.test(id)) });
          }
        }
      }
    };
    try {
      while (!(await Promise.race([running, setTimeout(20)]))) readOn();
      readOn();
    } finally {
      closeSync(trees);
    }
    if (count < texts.length) throw new Failure(`${engine} could not parse the files. ${(await running).log}`.trim());
  });
}

/** Parses with PowerShell's own parser, with the same result on every engine from 5.1. */
export async function parseAll(
  parser: Parser,
  sources: string[],
  receive: (at: number, tree: Tree) => void,
): Promise<void> {
  if (sources.length === 0) return;
  const masked = sources.map(withoutLookups);
  const retries: { at: number; tree: Tree; text: string; spotted: Spotted[] }[] = [];
  await parseTexts(
    parser,
    masked.map(({ text }) => text),
    (at, parsed) => {
      const { text = '', spotted = [] } = masked[at] ?? {};
      const older = parsed.errors.length > 0 ? withoutNewSyntax(text) : undefined;
      if (older && older.text !== text) retries.push({ at, tree: { ...parsed, spotted }, ...older });
      else receive(at, { ...parsed, spotted });
    },
  );
  if (retries.length === 0) return;
  await parseTexts(
    { ...parser, host: undefined },
    retries.map(({ text }) => text),
    (turn, parsed) => {
      const retry = retries[turn];
      if (retry) receive(retry.at, { ...parsed, spotted: [...retry.tree.spotted, ...retry.spotted] });
    },
  );
}
