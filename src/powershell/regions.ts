export interface Region {
  name: string;
  start: number;
  end: number;
  /** With its #region and #endregion lines. */
  text: string;
}

/** The generator's regions in a script. Their lines are never indented. */
export function regionsOf(source: string, names: string[]): Region[] {
  const pattern = new RegExp(`^#region (${names.join('|')})\\b.*?^#endregion \\1\\b[^\\r\\n]*`, 'gms');
  return [...source.matchAll(pattern)].map(({ 0: text, 1: name = '', index }) => ({
    name,
    text,
    start: index,
    end: index + text.length,
  }));
}
