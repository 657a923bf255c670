import { encodeRecord } from '@tachiai/contracts';
import { nameOf } from '@tachiai/log';
import { Follower } from './follower';
import { type Link, nameOfLink } from './link';
import { replay } from './replay';
import type { ServiceAudit } from './service-audit';
import type { Source } from './source';

/**
 * Checks that what each service sent is what the next received. The tallies at a link's two ends settle nearly every
 * case. Where they differ, the sender is replayed again, record against record.
 *
 * A sender whose own replay failed proves nothing about its links, so they are left out.
 */
export async function auditLinks(
  source: Source,
  services: readonly ServiceAudit[],
  failed: ReadonlyMap<ServiceAudit, unknown>,
): Promise<void> {
  const sent = new Map(services.flatMap((service) => [...service.sent]));
  const received = new Map(services.flatMap((service) => [...service.received]));
  for (const [name, { link }] of new Map([...sent, ...received])) {
    if (sent.get(name)?.matches(received.get(name))) continue;
    const sender = services.find(({ writer }) => nameOfLink({ ...link, writer }) === name);
    if (!sender || !failed.has(sender)) await auditLink(source, link, sender);
  }
}

async function auditLink(source: Source, link: Link, sender: ServiceAudit | undefined): Promise<void> {
  const follower = new Follower(source, link, source.read(link.stream));
  const owed = sender?.sent.get(nameOfLink(link))?.count ?? 0;
  try {
    for await (const { outputs } of sender ? replay(source, sender.shard, source.read(sender.shard.inbox)) : []) {
      for (const { stream, record } of outputs) {
        if (nameOf(stream) !== nameOf(link.stream)) continue;
        if (follower.matchAtOnce(encodeRecord(record)) || (await follower.match(record))) continue;
        if (record.seq <= owed) throw follower.missing(record, `the journal of ${record.source} has it`);
        return;
      }
    }
    await follower.end();
  } finally {
    await follower.close();
  }
}
