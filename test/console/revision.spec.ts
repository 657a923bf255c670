import { join } from 'node:path';
import { changesAfter, NEWEST_REVISION } from '@tachiai/contracts';
import { caller, ROOT, scratchFolder, startProcess, tachiai } from '@tachiai/testing';
import { button, faults, panel, picture, signIn } from './browser';

const FAULTS = changesAfter(0);

it('tells of an older revision, its known faults and a pending activation, in both languages', async () => {
  const data = join(scratchFolder(), 'exchange');
  tachiai(['run', join(ROOT, 'test/cases/auction/close-under-2019-rules.jsonl'), '--revision', '0', '--data', data]);
  const exchange = await startProcess(['--data', data], /Admit a member/);
  const [key] = /tk_\S+/.exec(exchange.output());
  const page = await signIn(exchange.url, key);
  const listed = async (within, name, close) => {
    await button(within, name).click();
    const sentences = await page.getByRole('dialog').locator('li > p:first-child').allTextContents();
    await picture(page, `known-faults-${await page.evaluate('document.documentElement.lang')}`);
    await button(page.getByRole('dialog'), close).click();
    return sentences;
  };

  const english = panel(page, 'Revision of the rules');
  await english.getByText(`runs revision 0 of the rules. Known faults: ${FAULTS.length}.`).waitFor();
  await english.getByText(`Revision ${NEWEST_REVISION} mends them, and has not been activated.`).waitFor();
  expect(await listed(english, 'Known faults', 'Close')).toEqual(FAULTS.map(({ fault }) => fault));

  const { body } = await caller(exchange.url, key).post('/v1/rules');
  const from = body.from.slice(0, 19).replace('T', ' ');
  await english.getByText(`Revision ${NEWEST_REVISION} applies from ${from}.`).waitFor();

  await button(page, '日本語').click();
  const japanese = panel(page, 'ルールのリビジョン');
  await japanese.getByText(`リビジョン 0 のルールで稼働しており、既知の不具合が ${FAULTS.length} 件`).waitFor();
  await japanese.getByText(`リビジョン ${NEWEST_REVISION} は ${from} から適用されます。`).waitFor();
  expect(await listed(japanese, '既知の不具合', '閉じる')).toEqual(
    FAULTS.map(({ faultInJapanese }) => faultInJapanese),
  );
  expect(faults).toEqual([]);
});
