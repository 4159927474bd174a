import { createColors } from 'picocolors';

/** picocolors by itself would colour a pipe under CI or on Windows. */
export function colorsFor(stream: NodeJS.WriteStream): ReturnType<typeof createColors> {
  return createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}
