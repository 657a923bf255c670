import { startKafka } from '@tachiai/exchange/cluster/kafka-server';
import { LogAwayError, patiently, readToEnd } from '@tachiai/log';
import { KafkaLog } from '@tachiai/log/kafka';
import { afterFile, ROOT, scratchFolder } from '@tachiai/testing';
import { describeLog } from '../../libs/log/src/log-suite.spec-support';
import { deleteTopics, PATIENCE_MS, soon, withAdmin } from './support/cluster';

const TOPICS = ['tachiai.matching.commands', 'tachiai.matching.events'];
const STREAM = { topic: TOPICS[0], partition: 0 };
let kafka;

async function startBroker(joins = undefined) {
  const broker = await startKafka({ root: ROOT, folder: scratchFolder(), joins, isBrief: true });
  afterFile(() => broker.child.stop('SIGKILL'));
  return broker;
}

beforeAll(async () => (kafka = await startBroker()));

/** A request that times out is sent again, and its records may then be there twice. So the default here is patient. */
async function emptyLog(more = {}) {
  await deleteTopics(kafka, TOPICS);
  const terms = { partitions: 2, sessionTimeoutMs: 30_000, requestTimeoutMs: PATIENCE_MS, ...more };
  const log = new KafkaLog({ brokers: [kafka.address], clientId: 'test', ...terms });
  afterFile(() => log.close());
  await log.topics.create(TOPICS);
  return log;
}

describeLog('Kafka', emptyLog);

it('stops a reader that is beyond the end, since records must have been lost', async () => {
  const reading = (await emptyLog()).read(STREAM, 5, new AbortController().signal);
  await expect(reading.next()).rejects.toThrow('lacks offset 5');
});

it('fails appends and ends while the broker is frozen, and reads on when it wakes', async () => {
  const log = await emptyLog({ requestTimeoutMs: undefined });
  const reading = log.read(STREAM, 0, new AbortController().signal);
  await log.append([{ ...STREAM, key: '', value: 'before' }]);
  expect((await reading.next()).value).toEqual([{ offset: 0, value: 'before' }]);
  const next = reading.next();
  kafka.child.signal('SIGSTOP');
  await expect(log.end(STREAM)).rejects.toThrow(LogAwayError);
  await expect(log.append([{ ...STREAM, partition: 1, key: '', value: 'during' }])).rejects.toThrow(LogAwayError);
  await soon(() => !log.reaches(STREAM));
  kafka.child.signal('SIGCONT');
  await soon(() => log.reaches(STREAM));
  await log.append([{ ...STREAM, key: '', value: 'after' }]);
  expect((await next).value).toEqual([{ offset: 1, value: 'after' }]);
});

it('follows a partition to its new leader when one of three brokers is killed, and loses nothing', async () => {
  const [victim] = await Promise.all([2, 3].map((nodeId) => startBroker({ controller: kafka, nodeId })));
  const log = await emptyLog({ partitions: 3 });
  const { topics } = await withAdmin(kafka, (admin) => admin.fetchTopicMetadata({ topics: [STREAM.topic] }));
  const led = topics[0].partitions.find(({ leader }) => leader === 2);
  expect(led.replicas).toHaveLength(3);
  const stream = { ...STREAM, partition: led.partitionId };
  const append = (value) =>
    patiently(() => log.append([{ ...stream, key: '', value }]), AbortSignal.timeout(PATIENCE_MS));

  const reading = log.read(stream, 0, new AbortController().signal);
  await append('before');
  await reading.next();
  const next = reading.next();
  await victim.child.stop('SIGKILL');
  await append('after');
  expect((await next).value[0]).toEqual({ offset: 1, value: 'after' });
  expect((await readToEnd(log, stream).next()).value[0]).toEqual({ offset: 0, value: 'before' });
});
