import type { Summary } from '@tachiai/exchange/audit/audit';
import type { Difference } from '@tachiai/exchange/audit/difference';
import type { ProjectionSummary } from '@tachiai/exchange/audit/projections';
import { counted } from './progress';

export interface Report extends Summary {
  /** The seals were signed with a key that the auditor gave. */
  readonly keyChecked: boolean;
  readonly projections: ProjectionSummary | undefined;
}

export function describeReport(report: Report): string {
  const { records, events, trades, routed, repeats, reworded, unwrittenEvents, projections } = report;
  return table(`The audit passed: ${counted(records, 'record')}.`, {
    replayed: `${counted(events, 'event')} to the same bytes, with ${counted(trades, 'trade')}`,
    routed: `${counted(routed, 'record')} received as sent`,
    repeats: repeats > 0 ? `${counted(repeats, 'record')} written again, unchanged` : undefined,
    reworded: reworded > 0 ? `${counted(reworded, 'refusal')} quoting another version of Node or zod` : undefined,
    pending: unwrittenEvents > 0 ? `${counted(unwrittenEvents, 'event')} not yet written` : undefined,
    seals: describeSeals(report),
    tables:
      projections &&
      `${counted(projections.rows, 'row')} in ${counted(projections.tables, 'table')} as rebuilt, ` +
        `with ${counted(projections.unappliedRecords, 'record')} not yet taken in`,
  });
}

export function describeDifference({ place, problem, field, found, expected, cause }: Difference): string {
  const absent = field === undefined ? undefined : 'nothing';
  return table(`The audit failed at ${place}.\n${problem}`, {
    field,
    found: found ?? absent,
    expected: expected ?? absent,
    cause,
  });
}

function describeSeals({ sealedThrough, unsealedRecords, keyChecked }: Report): string {
  if (sealedThrough === undefined) return 'none, so a history that was rewritten consistently would pass too';
  const signer = keyChecked ? 'signed with the given key' : 'but by anyone: add --public-key';
  return `through ${sealedThrough}, ${signer}; ${counted(unsealedRecords, 'record')} after the last seal`;
}

function table(heading: string, rows: Record<string, string | undefined>): string {
  const lines = Object.entries(rows).flatMap(([name, text]) =>
    text === undefined ? [] : `  ${name.padEnd(9)} ${text}`,
  );
  return [heading, ...lines].join('\n');
}
