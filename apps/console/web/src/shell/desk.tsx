import type { Screen } from '@tachiai/api/console';
import { Component, type ReactNode, useEffect } from 'react';
import { AuditScreen } from '../audit/audit-screen';
import { connection, now, today } from '../core/live';
import { place } from '../core/place';
import { me } from '../core/session';
import { useStore } from '../core/store';
import { IssueScreen } from '../issue/issue-screen';
import { MarketScreen } from '../market/market-screen';
import { ProceduresScreen } from '../procedures/procedures-screen';
import { ReferenceScreen } from '../reference/reference-screen';
import { SettlementScreen } from '../settlement/settlement-screen';
import { openAction } from '../ui/action';
import { ActionDialog } from '../ui/action-dialog';
import { Empty, type ScreenProps } from '../ui/panel';
import { Toast } from '../ui/toast';
import { timeOf } from '../words/format';
import { t } from '../words/language';
import { term } from '../words/terms';
import { DemoBar } from './demo-bar';
import { RevisionBar } from './revision-bar';
import { TopBar } from './top-bar';

const SCREENS: Record<Screen, (props: ScreenProps) => ReactNode> = {
  market: MarketScreen,
  issue: IssueScreen,
  procedures: ProceduresScreen,
  settlement: SettlementScreen,
  audit: AuditScreen,
  reference: ReferenceScreen,
};

export function Desk(): ReactNode {
  const [wanted, ...at] = useStore(place);
  const [state, date, action] = [useStore(connection), useStore(today), useStore(openAction)];
  const { screens, demoKeys } = me();
  const current = screens.find((each) => each === wanted) ?? 'market';
  const Shown = SCREENS[current];
  useEffect(() => void (document.title = `${term(current)} · Tachiai`), [current]);
  useEffect(() => () => openAction.set(undefined), []);
  return (
    <div className="desk" data-connection={state === 'behind' ? 'lost' : state}>
      <TopBar current={current} />
      {demoKeys && <DemoBar keys={demoKeys} />}
      <RevisionBar />
      {state === 'lost' && <Lost />}
      {state === 'behind' && <Behind />}
      <main>
        <Fuse key={current}>{date ? <Shown at={at} /> : <Empty>{t('Connecting…', '接続中…')}</Empty>}</Fuse>
      </main>
      {action && <ActionDialog action={action} />}
      <Toast />
    </div>
  );
}

/** Commands stay possible: it may be only the feed that has failed, and that is when a halt is needed. */
function Lost(): ReactNode {
  const at = now.value && timeOf(now.value);
  return (
    <div className="connection-lost" role="alert">
      <strong>{t('Connection lost.', '接続が切れました。')}</strong>
      {at &&
        t(`Prices are not live: they stopped at ${at}. `, `表示中の値段は ${at} 時点のもので、更新されていません。`)}
      {t('Reconnecting…', '再接続しています…')}
    </div>
  );
}

function Behind(): ReactNode {
  return (
    <div className="connection-lost" role="alert">
      <strong>{t('The feed is behind.', '相場情報が遅れています。')}</strong>
      {t('Prices are not live.', '表示中の値段は最新ではありません。')}
    </div>
  );
}

/** Keeps a fault in one screen from blanking the whole console. */
class Fuse extends Component<{ children: ReactNode }, { hasBlown: boolean }> {
  override state = { hasBlown: false };

  static getDerivedStateFromError(): { hasBlown: boolean } {
    return { hasBlown: true };
  }

  override render(): ReactNode {
    if (!this.state.hasBlown) return this.props.children;
    return (
      <Empty>{t('This screen has failed. Reload the page.', '画面を表示できません。再読み込みしてください。')}</Empty>
    );
  }
}
