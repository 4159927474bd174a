#!/usr/bin/env node
// The command. Compiling main.cjs is a fifth of a run, so the build keeps V8's compiled form of it. V8 ignores that
// on another version of Node, and then compiles as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, 'main.cjs');
const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
const script = new Script(`(module, require, __filename) => {${readFileSync(filename, 'utf8')}\n}`, {
  filename,
  cachedData,
});
const main = { exports: { start: async () => {} } };
script.runInThisContext()(main, require, filename);

module.exports = { script, finished: main.exports.start() };
