// The one analysis behind --lint and verify's static checks. It runs none of the code.
import { isTestFile } from '../project/places.js';
import type { Finding } from '../types.js';
import { Neighbours } from './neighbours.js';
import { type Parser, parseAll } from './parser.js';
import type { Edit, Hit } from './rule.js';
import { RULES, type RuleName } from './rules/index.js';
import { Script, type Source } from './script.js';
import { isSilenced } from './silence.js';

/** A finding whose `file` is still the absolute path. */
export type Found = Omit<Finding, 'fixable'> & Pick<Hit, 'unlessCalled'> & { fix?: Edit };

export interface Analysis extends Parser {
  rules?: RuleName[];
  onProgress?(done: number): void;
}

function located(source: Source, hits: (Hit & { rule: RuleName })[]): Found[] {
  if (hits.length === 0) return [];
  const starts = [0, ...[...source.text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  const silenced = isSilenced(source.text, starts);
  const seen = new Set<string>();
  let line = 0;
  return hits
    .sort((a, b) => a.offset - b.offset)
    .flatMap(({ offset, ...hit }) => {
      while ((starts[line] ?? Number.POSITIVE_INFINITY) <= offset) line++;
      const key = `${hit.rule} ${offset}`;
      if (seen.has(key) || silenced(line, hit.rule)) return [];
      seen.add(key);
      return [{ ...hit, file: source.path, line, column: offset - (starts[line - 1] ?? 0) + 1 }];
    });
}

export async function analyze(sources: Source[], analysis: Analysis): Promise<Found[]> {
  const rules = Object.entries(RULES).filter(([name]) => analysis.rules?.includes(name as RuleName) ?? true);
  const found: Found[][] = [];
  const neighbours = new Neighbours(sources);
  let done = 0;
  const texts = sources.map(({ text }) => text);
  await parseAll(analysis, texts, (at, tree) => {
    const source = sources[at];
    if (!source) return;
    // Engines agree on the first error of a file. The rest often follow from it.
    const [error] = tree.errors.sort((a, b) => a.offset - b.offset);
    const script = new Script(source, tree, neighbours);
    if (!isTestFile(source.path)) for (const { name } of script.commands) neighbours.called.add(name.toLowerCase());
    const hits = error
      ? [{ rule: 'parse' as const, offset: error.offset, message: error.message }]
      : rules.flatMap(([rule, check]) => [...check(script)].map((hit) => ({ ...hit, rule: rule as RuleName })));
    found[at] = located(source, hits);
    analysis.onProgress?.(++done);
  });

  return found.flat().filter(({ unlessCalled }) => !unlessCalled || !neighbours.called.has(unlessCalled));
}
