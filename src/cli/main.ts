#!/usr/bin/env node
/** The command. It is also built as CommonJS, `bin.cjs`, which starts without Node's ES module loader. */
import { loadBundle } from './bundle-loader.ts';

void loadBundle().runCommand(process.argv.slice(2));
