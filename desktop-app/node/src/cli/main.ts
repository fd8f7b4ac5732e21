#!/usr/bin/env node
import { loadConfig } from '../config';
import { hostWith, systemLocale } from '../device/host';
import { LatchkeyError } from '../errors';
import { Latchkey } from '../latchkey';
import { parseArguments } from './arguments';
import { Terminal } from './terminal';

const WRONG_USAGE = 2;

async function main(args: string[]): Promise<number> {
  const terminal = new Terminal(systemLocale(hostWith()));
  if (args.includes('--help') || args.includes('-h')) {
    process.stdout.write(terminal.usage());
    return 0;
  }
  const parsed = parseArguments(args);
  if (!parsed) {
    process.stderr.write(terminal.usage());
    return WRONG_USAGE;
  }
  if (parsed.config === undefined) {
    console.error(terminal.noConfig());
    return 1;
  }
  try {
    const latchkey = Latchkey.open(loadConfig(parsed.config));
    return (await parsed.command(latchkey, terminal)) === false ? 1 : 0;
  } catch (error) {
    if (!(error instanceof LatchkeyError)) throw error;
    terminal.warn(error);
    return 1;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {});
main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
