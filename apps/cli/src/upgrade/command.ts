import type { Command } from 'commander';
import type { UpgradeOptions } from './upgrade';

export function addUpgradeCommand(program: Command): void {
  program
    .command('upgrade')
    .description('Activate the newest revision of the rules, from the next night. It cannot be taken back.')
    .option('--data <folder>', "a stopped exchange's data folder (default: the Kafka that TACHIAI_KAFKA_BROKERS names)")
    .option('--dry-run', 'list the faults that it would mend, ask the replicas, and write nothing')
    .action(async (options: UpgradeOptions) => (await import('./upgrade')).upgrade(options));
}
