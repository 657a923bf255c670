import { UserError } from '@tachiai/exchange/user-error';
import { reportOf } from '@tachiai/import/apply';
import { type ImportRequest, readDraft } from '@tachiai/import/draft';
import { planImport } from '@tachiai/import/plan';
import { describeFault, ImportKind, type ImportReport } from '@tachiai/import/report';
import { IMPORT_LIMITS } from '@tachiai/import/sheet';
import { emptyReference } from '@tachiai/rulebook';
import { Output } from '../output';
import { aboutFile, readBytes } from '../text-file';
import { importRemotely } from './remote';
import { printScenario } from './scenario';

export interface ImportOptions extends Omit<ImportRequest, 'file' | 'kind' | 'terms'> {
  readonly data?: string;
  readonly url?: string;
  readonly scenario?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
  readonly terms?: string;
}

export async function importFile(
  kindName: string | undefined,
  file: string | undefined,
  options: ImportOptions,
): Promise<void> {
  const { data, url, scenario, dryRun = false, json, terms, ...fields } = options;
  const kind = ImportKind.safeParse(kindName).data;
  if (kindName !== undefined && !kind)
    throw new UserError(`There is no kind ${kindName}. The kinds are ${ImportKind.options.join(', ')}.`);
  if (file === undefined || (!kind && ImportKind.safeParse(file).success))
    throw new UserError('Name a file to import.');
  if ((data ?? url ?? scenario) === undefined && !dryRun)
    throw new UserError('Say where to import: --data, --url or --scenario. --dry-run alone only checks the file.');

  const request: ImportRequest = {
    ...fields,
    kind,
    file: await readBytes(file, IMPORT_LIMITS),
    terms: terms === undefined ? undefined : await readBytes(terms, IMPORT_LIMITS),
  };
  const report = await carryOut(request, options).catch(aboutFile(file));
  for (const note of report.notes) console.error(note);
  const output = new Output({ survivesClosedPipe: true });
  if (json) output.line(JSON.stringify(report));
  else if (report.faults.length === 0 && scenario === undefined) output.line(summaryOf(report));
  output.flush();
  if (report.faults.length === 0) return;
  for (const fault of report.faults) console.error(`${fault.file ? terms : file}, ${describeFault(fault)}`);
  throw new UserError(`Nothing was imported. Bad rows: ${report.faults.length}.${hintFor(report)}`);
}

async function carryOut(request: ImportRequest, options: ImportOptions): Promise<ImportReport> {
  const { data, url, scenario, dryRun = false } = options;
  if (url !== undefined) return importRemotely(url, request, dryRun);
  const draft = await readDraft(request);
  console.error(`Rows of ${draft.kind} read: ${draft.rows.length + draft.faults.filter(({ file }) => !file).length}.`);
  if (scenario !== undefined) return printScenario(draft, scenario);
  if (data !== undefined) return (await import('./stopped')).importIntoFolder(data, draft, dryRun);
  return reportOf(planImport(draft, emptyReference(), Date.now()));
}

function summaryOf({ kind, applied, changes, unchanged }: ImportReport): string {
  return applied
    ? `Imported ${kind}. Changes: ${changes}. Unchanged: ${unchanged}.`
    : `Dry run of ${kind}: no row is bad. Changes to make: ${changes}. Unchanged: ${unchanged}.`;
}

function hintFor({ kind, faults }: ImportReport): string {
  const lacks = (fields: RegExp): boolean => faults.some(({ message }) => fields.test(message));
  if (kind === 'issues' && lacks(/(unit|basePrice|listedQuantity): is required/))
    return ' Give what the file lacks with --unit, --base-price and --listed-quantity, or in a file of --terms.';
  return kind === 'base-prices' && lacks(/date: is required/) ? ' Give the day with --date.' : '';
}
