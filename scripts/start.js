import './prepare-checkout.js';

// `npm start` changes to the checkout, but paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../dist/cli.cjs', import.meta.url).href);
