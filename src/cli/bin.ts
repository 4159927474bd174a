import { main } from './main.js';

export async function start(): Promise<void> {
  process.exitCode = await main(process.argv.slice(2));
}
