// Engines parse some texts differently. These edits keep every offset, and give all engines the same job.
import { isCode, scan, type Token } from '../powershell/scanner.js';

export interface Spotted {
  /** Its name in the version table. */
  feature: string;
  offset: number;
}

export interface Masked {
  text: string;
  spotted: Spotted[];
}

class Mask {
  readonly spotted: Spotted[] = [];
  private readonly parts: { offset: number; text: string }[] = [];

  constructor(private readonly source: string) {}

  put(offset: number, text: string, feature?: string): void {
    this.parts.push({ offset, text });
    if (feature) this.spotted.push({ feature, offset });
  }

  blank(start: number, end: number, feature?: string): void {
    this.put(start, this.source.slice(start, end).replace(/[^\r\n]/g, ' '), feature);
  }

  result(): Masked {
    let text = '';
    for (const { offset, text: part } of this.parts.sort((a, b) => a.offset - b.offset)) {
      if (offset >= text.length) text += this.source.slice(text.length, offset) + part;
    }
    return { text: text + this.source.slice(text.length), spotted: this.spotted };
  }
}

const startsStatement = (previous: Token | undefined): boolean =>
  !previous || previous.kind === 'newline' || /^[;{}]$/.test(previous.text);

/** The parser would look for these modules on this machine, and for DSC even load them. Workflows need 5.1. */
export function withoutLookups(source: string): Masked {
  const mask = new Mask(source);
  for (const { 0: text, index } of source.matchAll(/\[DSCLocalConfigurationManager\(\)\]/gi))
    mask.blank(index, index + text.length);
  // Before 6.0, "`u" is just the letter. Since then it must start a Unicode escape.
  for (const { text, start } of /`u(?!\{)/.test(source) ? scan(source) : []) {
    const escapes = /^@?"/.test(text) ? [...text.matchAll(/`./g)] : [];
    for (const { index } of escapes.filter(({ index }) => /^`u(?!\{)/.test(text.slice(index, index + 3))))
      mask.put(start + index, '`U', 'a plain `u');
  }
  if (!/\busing\s+(module|assembly)\s|\b(configuration|workflow)\s+\S+\s*[{(]/i.test(source)) return mask.result();
  const tokens = [...scan(source)].filter(({ kind }) => kind !== 'comment');
  for (const [at, { text, start, depth }] of tokens.entries()) {
    if (!startsStatement(tokens[at - 1])) continue;
    const [next, afterNext] = tokens.slice(at + 1, at + 5).filter(isCode);
    if (/^using$/i.test(text) && /^(module|assembly)$/i.test(next?.text ?? '')) {
      const end = tokens.find((token) => token.start > start && token.depth === depth && /^[\r\n;]/.test(token.text));
      mask.blank(start, end?.start ?? source.length, 'using');
    } else if (/^(configuration|workflow)$/i.test(text) && /^[{(]$/.test(afterNext?.text ?? '')) {
      mask.put(start, 'function'.padEnd(text.length), text.toLowerCase());
    } else if (
      /^(parallel|sequence)$/i.test(text) &&
      next?.text === '{' &&
      mask.spotted.some(({ feature }) => feature === 'workflow')
    ) {
      mask.put(start, '_');
    }
  }
  return mask.result();
}

function maskOperator(mask: Mask, tokens: Token[], at: number, isInParentheses: boolean): void {
  const [previous, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!token || !previous) return;
  const { text, start, end, depth } = token;
  const isJoined = next?.start === end;
  const followsValue = /^[$\d'"]|^[)\]}]$|^\./.test(previous.text);
  if (text === '??')
    mask.put(start, isJoined && next.text === '=' ? '+= ' : '+ ', isJoined && next.text === '=' ? '??=' : '??');
  else if (/^[&|]$/.test(text) && isJoined && next.text === text)
    mask.put(start, isInParentheses ? '| ' : '; ', text + text);
  else if (/^\?(\.|$)/.test(text) && previous.end === start && /[})\]]$/.test(previous.text)) {
    mask.put(start, text === '?' ? '[ ' : '._', text === '?' ? '?[]' : '?.');
  } else if (text === '?' && followsValue) {
    const colon = tokens.slice(at, at + 200).find((other) => other.text === ':' && other.depth === depth);
    if (colon) mask.put(colon.start, '+');
    if (colon) mask.put(start, '+', '? :');
  } else if (text === '&' && previous.text !== '&' && (!next || /^[\r\n;})]/.test(next.text)))
    mask.put(start, ' ', 'background &');
  else if (/^clean$/i.test(text) && next?.text === '{' && startsStatement(previous)) {
    mask.blank(
      start,
      tokens.slice(at).find((other) => other.text === '}' && other.depth === depth)?.end ?? end,
      'clean {}',
    );
  }
}

/** The tokens of the code, with those inside the `$( )` of a string after that string. */
function* withInnerCode(source: string, tokens: Iterable<Token>): Generator<Token> {
  for (const token of tokens) {
    if (token.kind !== 'comment') yield token;
    let end = 0;
    for (const { index } of /^@?"/.test(token.text) ? token.text.matchAll(/(?<!`)\$\(/g) : []) {
      for (const inner of token.start + index < end ? [] : scan(source, token.start + index)) {
        yield* withInnerCode(source, [{ ...inner, depth: inner.depth + token.depth }]);
        end = inner.end;
        if (inner.text === ')' && inner.depth === 0) break;
      }
    }
  }
}

/** For an engine that rejects the syntax of PowerShell 7: the same text with older operators in their places. */
export function withoutNewSyntax(source: string): Masked {
  const mask = new Mask(source);
  const tokens = [...withInnerCode(source, scan(source))];
  const brackets: string[] = [];
  for (const [at, { text, start, depth }] of tokens.entries()) {
    if (/^@?[({]$/.test(text)) brackets[depth] = tokens[at - 1]?.text === '$' ? '$(' : text;
    const lineEnd = tokens[at - 1];
    if (text === '|' && lineEnd?.kind === 'newline') {
      mask.put(tokens[at - 2]?.end ?? 0, '|');
      mask.blank((tokens[at - 2]?.end ?? 0) + 1, start + 1);
    } else maskOperator(mask, tokens, at, brackets[depth - 1] === '(');
  }
  return mask.result();
}
