import type { ReactNode } from 'react';
import { useList } from '../core/reading';
import type { Correction, Restoration } from '../core/rows';
import { ActionButton, ActionButtons } from '../ui/action';
import { Panel } from '../ui/panel';
import { buttonsColumn, columnOf, Table } from '../ui/table';
import { t } from '../words/language';
import { applyToCorrect, applyToRestore, decisionsOnCorrection, decisionsOnRestoration } from './correction-actions';

export function Corrections(): ReactNode {
  const [corrections, restorations] = [t('Error corrections', '過誤訂正'), t('Restorations', '復活のための売買')];
  const empty = t('No member has applied.', '申請はありません。');
  return (
    <div className="column">
      <Panel title={corrections} tools={<ActionButton action={applyToCorrect()} isMain />}>
        <Table<Correction>
          label={corrections}
          {...useList<Correction>('/v1/corrections')}
          empty={empty}
          columns={[
            'appliedAt',
            'symbol',
            'member',
            'customer',
            'side',
            'quantity',
            'price',
            columnOf('reason', { cell: ({ reason }) => reason }),
            'status',
            'decidedBy',
            buttonsColumn((row) => <ActionButtons actions={decisionsOnCorrection(row)} />),
          ]}
        />
      </Panel>
      <Panel title={restorations} tools={<ActionButton action={applyToRestore()} />}>
        <Table<Restoration>
          label={restorations}
          {...useList<Restoration>('/v1/restorations')}
          empty={empty}
          columns={[
            'appliedAt',
            'symbol',
            'member',
            'customer',
            'orderId',
            'orderDate',
            'side',
            'quantity',
            'ground',
            'status',
            'decidedBy',
            buttonsColumn((row) => <ActionButtons actions={decisionsOnRestoration(row)} />),
          ]}
        />
      </Panel>
    </div>
  );
}
