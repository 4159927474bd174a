import { scan } from './scanner.js';

const REQUIRES_VERSION = /^#Requires\s.*-V\w*\s+['"]?(\d+(?:\.\d)?)/im;

/** The version in a #Requires line. One that stands in a string or in help does not count. */
export function requiredVersion(source: string): { number: number; offset: number } | undefined {
  if (!/#Requires/i.test(source)) return undefined;
  for (const { kind, text, start } of scan(source)) {
    const version = kind === 'comment' && text.startsWith('#') && REQUIRES_VERSION.exec(text)?.[1];
    if (version) return { number: Number(version), offset: start };
  }
  return undefined;
}
