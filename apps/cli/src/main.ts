import { UserError } from '@tachiai/exchange/user-error';
import { raiseInliningBudget } from '@tachiai/runtime';
import { Command, CommanderError } from 'commander';
import { addAuditCommands } from './audit/command';
import { addDeploymentCommands } from './deployment/command';
import { addExplainCommand } from './explain/command';
import { addImportCommand } from './import/command';
import { addKeysCommand } from './keys/command';
import { addRunCommand } from './run/command';
import { addSettingsCommand } from './settings/command';
import { addStartCommand } from './start/command';
import { addUpgradeCommand } from './upgrade/command';

/** Set by the build, from package.json. */
declare const TACHIAI_VERSION: string;

const EXIT_FAILED = 1;
const EXIT_USER_ERROR = 2;

raiseInliningBudget();

const program = new Command('tachiai')
  .description("An event-sourced securities exchange that runs a Japanese exchange's rulebooks to the article.")
  .version(TACHIAI_VERSION)
  .exitOverride();

addRunCommand(program);
addStartCommand(program);
addAuditCommands(program);
addExplainCommand(program);
addImportCommand(program);
addKeysCommand(program);
addSettingsCommand(program);
addUpgradeCommand(program);
addDeploymentCommands(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USER_ERROR;
    return;
  }
  console.error(error instanceof UserError ? `tachiai: ${error.message}` : error);
  process.exitCode = error instanceof UserError ? EXIT_USER_ERROR : EXIT_FAILED;
});
