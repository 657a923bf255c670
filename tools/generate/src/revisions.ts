import { changesAfter, NEWEST_REVISION, REFUSALS } from '@tachiai/contracts';

const INTRODUCTION = `# Revisions

<!-- npm run generate writes this page from libs/contracts/src/revisions. -->

A log says which revision of the rules it follows, so that a rule can be corrected and every stored log still replays to
the same events. A log with no \`rules.activated\` is at revision 0, which is commit 7d599fd. A new exchange and
\`tachiai run\` start at the newest, and \`tachiai run --revision 0\` plays the first. The rest of the manual describes
the newest. [Operations](operations.md#upgrade) says how to upgrade, and [contributing](contributing.md#changing-a-rule)
how to add a change.
`;

/** The manual's page of revisions, with a table of each one's changes. */
export function revisionsPage(): string {
  const sections = Array.from({ length: NEWEST_REVISION }, (_, before) => {
    const changes = changesAfter(before).filter(({ revision }) => revision === before + 1);
    const rows = changes.map(({ name, rule = '', fault }) => `| \`${name}\` | ${rule} | ${fault} |\n`);
    const head = `| Change | Article | What goes wrong at revision ${before} |\n|---|---|---|\n`;
    return `\n## Revision ${before + 1}\n\n${head}${rows.join('')}`;
  });
  return INTRODUCTION + sections.join('');
}

/** Every refusal's code, with its reason and its sentence, for programs that say it in their own words. */
export function refusalCatalog(): object {
  return Object.fromEntries(Object.entries(REFUSALS).map(([code, [reason, sentence]]) => [code, { reason, sentence }]));
}
