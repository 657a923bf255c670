import type { RulesStanding } from '@tachiai/api/rules';
import { type ReactNode, useState } from 'react';
import { useRoute } from '../core/reading';
import { Dialog } from '../ui/dialog';
import { dateTimeOf } from '../words/format';
import { t } from '../words/language';

const EVERY_MS = 10_000;

/** Shown for as long as the exchange runs a revision of the rules that a later one mends. */
export function RevisionBar(): ReactNode {
  const { value: standing } = useRoute<RulesStanding>('/v1/rules', undefined, { everyMs: EVERY_MS });
  const [isOpen, setOpen] = useState(false);
  if (!standing || standing.knownFaults.length === 0) return null;
  const { revision, knownFaults } = standing;
  const title = t('Known faults', '既知の不具合');
  return (
    <section className="revision-bar" aria-label={t('Revision of the rules', 'ルールのリビジョン')}>
      <strong>
        {t(
          `This exchange runs revision ${revision} of the rules. Known faults: ${knownFaults.length}.`,
          `この取引所はリビジョン ${revision} のルールで稼働しており、既知の不具合が ${knownFaults.length} 件あります。`,
        )}
      </strong>
      <span>{describeRemedy(standing)}</span>
      <button type="button" onClick={() => setOpen(true)}>
        {title}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          <ul className="known-faults" tabIndex={0}>
            {knownFaults.map(({ name, rule, fault, faultInJapanese }) => (
              <li key={name}>
                <p>{t(fault, faultInJapanese)}</p>
                <p className="faint">{[name, rule].filter(Boolean).join(' · ')}</p>
              </li>
            ))}
          </ul>
          <footer>
            <button type="button" onClick={() => setOpen(false)}>
              {t('Close', '閉じる')}
            </button>
          </footer>
        </Dialog>
      )}
    </section>
  );
}

function describeRemedy({ newest, pending }: RulesStanding): string {
  if (!pending) {
    return t(
      `Revision ${newest} mends them, and has not been activated.`,
      `リビジョン ${newest} で修正されますが、まだ有効化されていません。`,
    );
  }
  const from = dateTimeOf(pending.from);
  return t(
    `Revision ${pending.revision} applies from ${from}.`,
    `リビジョン ${pending.revision} は ${from} から適用されます。`,
  );
}
