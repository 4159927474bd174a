import { requiredVersion } from '../../powershell/requires.js';
import { scan } from '../../powershell/scanner.js';
import { has } from '../../powershell/versions.js';
import { isAscii } from '../../text/encoding.js';
import type { Hit } from '../rule.js';
import type { Source } from '../script.js';

/** What is wrong with a file as a whole on its target. */
export function* fileHits({ text, target, encoding, bom }: Source): Generator<Hit> {
  const required = requiredVersion(text);
  if (required && required.number > Number(target)) {
    yield {
      offset: required.offset,
      message: `This requires PowerShell ${required.number.toFixed(1)}, and the target is ${target}. Make the two agree.`,
    };
  }
  if (has(target, 'text without a byte-order mark') || bom || encoding !== 'utf8' || isAscii(text)) return;
  const token = [...scan(text)].find(({ kind, text: spelt }) => kind !== 'comment' && !isAscii(spelt));
  const advice = text.startsWith('#!')
    ? 'Keep to ASCII, as in "$([char] 0xE9)". Saving it as UTF-8 with a BOM works too, but that breaks its shebang line.'
    : 'Save the file as UTF-8 with a BOM, or keep to ASCII.';
  if (token) yield { offset: token.start, message: `Windows PowerShell would misread this text. ${advice}` };
}
