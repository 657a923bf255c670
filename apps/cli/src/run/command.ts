import { NEWEST_REVISION } from '@tachiai/contracts';
import type { Command } from 'commander';
import { wholeNumber } from '../options';
import type { RunOptions } from './run';

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('Play a scenario through every service in memory, and print what happens.')
    .argument('<file>', 'one JSON command a line in time order, or a table of orders; - is standard input')
    .option('--json', 'print each event as one line of JSON')
    .option('--data <folder>', 'also keep the log, in a new data folder')
    .option('--encoding <name>', "the file's encoding, if it is not UTF-8, UTF-16 or Shift_JIS")
    .option('--partitions <count>', 'split the issues among this many partitions', wholeNumber(1, 256), 1)
    .option(
      '--revision <number>',
      'start at this revision of the rules (default: the newest)',
      wholeNumber(0, NEWEST_REVISION),
    )
    .option('--orders', 'the file is a table of orders (default: if it is named .csv, .tsv, .xls or .xlsx)')
    .option('--date <date>', 'orders: the day, where a row has only a time')
    .option('--unit <quantity>', 'orders: the trading unit, where no cell gives one')
    .option('--base-price <price>', 'orders: the base price, where no cell gives one')
    .option('--listed-quantity <quantity>', 'orders: the listed quantity, where no cell gives one')
    .option('--tick-table <name>', 'orders: standard or fine, where no cell gives one')
    .option('--sheet <name>', 'orders: the sheet to read, if several have such a table')
    .action(async (file: string, options: RunOptions) => (await import('./run')).run(file, options));
}
