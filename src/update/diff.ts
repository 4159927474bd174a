import { type Change, readExisting, touchesDisk } from '../plan/plan.js';
import { decode } from '../text/encoding.js';

export async function unifiedDiff(root: string, changes: Change[]): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const patches = changes.filter(touchesDisk).map(({ path, content }) => {
    const existing = readExisting(root, path);
    const [before, after] = [existing, content].map((bytes) => (bytes ? decode(bytes)?.text : ''));
    if (before === undefined || after === undefined) return `Binary file ${path} differs\n`;
    const [from, to] = [existing ? `a/${path}` : '/dev/null', content ? `b/${path}` : '/dev/null'];
    return createTwoFilesPatch(from, to, before, after, undefined, undefined, {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    });
  });
  return patches.join('');
}
