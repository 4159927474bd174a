import type { NodePlopAPI, PlopCfg } from 'node-plop';
import { pack } from './generators/pack.js';

export default function plopfile(plop: NodePlopAPI, config: PlopCfg): Promise<void> {
  // `npm run` changes to this folder, but the project belongs in the caller's.
  const destination = config.destBasePath ?? process.env.INIT_CWD ?? process.cwd();
  return pack({ setGenerator: plop.setGenerator, getDestBasePath: () => destination }, config);
}
