import type { Obligation } from '@tachiai/contracts';
import { type ReactNode, useState } from 'react';
import type { z } from 'zod';
import { download } from '../core/download';
import { useToday } from '../core/live';
import { path } from '../core/place';
import { useList, useRoute } from '../core/reading';
import type { Day } from '../core/rows';
import { me } from '../core/session';
import { DateInput } from '../ui/inputs';
import { Choice, Panel } from '../ui/panel';
import { columnOf, Table } from '../ui/table';
import { Badge } from '../ui/values';
import { WorkButton } from '../ui/work-button';
import { labelOf } from '../words/fields';
import { figure, weekdayOf } from '../words/format';
import { t } from '../words/language';
import { csvOf } from './csv';

const EVERY = { everyMs: 5_000 };

type Line = z.infer<typeof Obligation> & { nettedAt?: string };

interface Total {
  member: string;
  cash: string;
  receiveQuantity: string;
  deliverQuantity: string;
}

function signed(value: string | number): ReactNode {
  return Number(value) > 0 ? (
    `+${figure(value)}`
  ) : (
    <span className={Number(value) < 0 ? 'owed' : undefined}>{figure(value)}</span>
  );
}

export function Obligations(): ReactNode {
  const today = useToday();
  const days = useRoute<{ days: Day[] }>('/v1/calendar', { from: today, days: 14 }, { everyMs: 0 }).value?.days;
  const dates = (days ?? [])
    .filter(({ businessDay }) => businessDay)
    .slice(0, 4)
    .map(({ date }) => date);
  const [chosenDate, setDate] = useState<string>();
  const [member, setMember] = useState<string>();
  // Today's regular trades settle on the third business day.
  const settlementDate = chosenDate ?? dates[2] ?? today;
  const totals = useRoute<{ finalised: boolean; members: Total[] }>(path`/v1/settlements/${settlementDate}`, {}, EVERY);
  const lines = useList<Line>('/v1/obligations', { settlementDate, member }, EVERY);

  const save = async (): Promise<void> => {
    const rows = [];
    for await (const line of me().client.list<Line>('/v1/obligations', { settlementDate, member })) {
      rows.push([
        { exact: line.settlementDate },
        line.member,
        line.symbol,
        { exact: line.exactQuantity ?? line.quantity },
        { exact: line.cash },
      ]);
    }
    const heading = (['settlementDate', 'member', 'symbol', 'quantity', 'cash'] as const).map(labelOf);
    download(`obligations-${settlementDate}.csv`, csvOf([heading, ...rows]), 'text/csv');
  };
  const [byMember, byIssue] = [t('By member', '取引参加者別'), t('By issue', '銘柄別')];
  const empty = t('Nothing settles on this date.', 'この日の決済はありません。');
  return (
    <div className="column">
      <div className="strip">
        <span className="faint">{labelOf('settlementDate')}</span>
        <Choice
          label={labelOf('settlementDate')}
          options={dates.map((date) => [date, `${date.slice(5)} ${weekdayOf(date)}`])}
          value={settlementDate}
          onChange={setDate}
        />
        <DateInput label={t('Another date', 'その他の日付')} value={settlementDate} onChange={setDate} />
        {totals.value &&
          (totals.value.finalised ? (
            <Badge tone="good">{t('Final', '確定')}</Badge>
          ) : (
            <Badge tone="note">{t('Not yet final', '未確定')}</Badge>
          ))}
        <span className="faint">
          {t('Plus is to receive, and minus to pay or deliver.', 'プラスは受取、マイナスは支払・引渡です。')}
        </span>
      </div>
      <div className="split">
        <Panel title={byMember}>
          <Table<Total>
            label={byMember}
            rows={totals.value?.members}
            error={totals.error}
            empty={empty}
            columns={[
              'member',
              columnOf('cash', { cell: ({ cash }) => signed(cash) }),
              'receiveQuantity',
              'deliverQuantity',
            ]}
            isMarked={(row) => row.member === member}
            onOpen={(row) => setMember(row.member === member ? undefined : row.member)}
          />
        </Panel>
        <Panel
          title={member === undefined ? byIssue : `${byIssue} · ${member}`}
          tools={
            <>
              {member !== undefined && (
                <button type="button" onClick={() => setMember(undefined)}>
                  {t('All members', '全取引参加者')}
                </button>
              )}
              <WorkButton label={t('Download CSV', 'CSV をダウンロード')} work={save} />
            </>
          }
        >
          <Table<Line>
            label={byIssue}
            {...lines}
            empty={empty}
            columns={[
              'member',
              'symbol',
              columnOf('quantity', { cell: ({ quantity, exactQuantity }) => signed(exactQuantity ?? quantity) }),
              columnOf('cash', { cell: ({ cash }) => signed(cash) }),
              'nettedAt',
            ]}
          />
        </Panel>
      </div>
    </div>
  );
}
