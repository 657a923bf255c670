import { randomBytes } from 'node:crypto';
import {
  AclOperationTypes,
  AclPermissionTypes,
  AclResourceTypes,
  ConfigResourceTypes,
  ResourcePatternTypes,
} from 'kafkajs';
import { journalOf, NEWEST_REVISION } from '@tachiai/contracts';
import { MODULES } from '@tachiai/exchange/modules';
import { definitionOf, topicUseOf } from '@tachiai/platform';
import { caller, scratchFolder } from '@tachiai/testing';
import { makeCertificate } from './support/certificate';
import { clockFrom, deleteTopics, soon, startCluster, withAdmin } from './support/cluster';
import { Load, openMarket } from './support/load';

const TRADING = ['reference-data', 'matching', 'order-entry', 'settlement'];
const PASSWORD = randomBytes(12).toString('hex');
let cluster, files;

beforeAll(async () => {
  files = makeCertificate(scratchFolder());
  const users = TRADING.map((service) => `user_${service}="${PASSWORD}"`).join(' ');
  const settings = {
    'ssl.keystore.type': 'PEM',
    'ssl.keystore.location': files.both,
    'ssl.truststore.type': 'PEM',
    'ssl.truststore.location': files.cert,
    'listener.name.mutual.ssl.client.auth': 'required',
    'listener.name.secure.sasl.enabled.mechanisms': 'PLAIN',
    'listener.name.secure.plain.sasl.jaas.config': `org.apache.kafka.common.security.plain.PlainLoginModule required ${users};`,
    'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
    'super.users': 'User:ANONYMOUS;User:CN=test',
  };
  const kafka = { listeners: { SECURE: 'SASL_SSL', MUTUAL: 'SSL' }, settings };
  cluster = await startCluster({ environment: clockFrom('2026-12-21T09:00'), kafka });
});
afterEach(() => cluster.stopServices());

const overTls = (listener) => ({
  TACHIAI_KAFKA_BROKERS: cluster.kafka.addresses[listener],
  TACHIAI_KAFKA_TLS: 'true',
  TACHIAI_KAFKA_CA_FILE: files.cert,
});
const asUser = (service) => ({
  ...overTls('SECURE'),
  TACHIAI_KAFKA_SASL_MECHANISM: 'plain',
  TACHIAI_KAFKA_USERNAME: service,
  TACHIAI_KAFKA_PASSWORD: PASSWORD,
});

async function expectRefusal(service, environment, reason) {
  await expect(cluster.run([service], environment)).rejects.toThrow(reason);
  expect(await cluster.stopServices()).toEqual([2]);
}

/** The permissions that the manual lists. */
function permissionsOf(module) {
  const { name } = definitionOf(module);
  const { reads, writes } = topicUseOf(module);
  const { READ, WRITE, DESCRIBE, DESCRIBE_CONFIGS } = AclOperationTypes;
  const allow = (operation) => (resourceName) => ({
    ...{ principal: `User:${name}`, host: '*', permissionType: AclPermissionTypes.ALLOW, operation },
    ...{ resourceName, resourceType: AclResourceTypes.TOPIC, resourcePatternType: ResourcePatternTypes.LITERAL },
  });
  const groups = { resourceType: AclResourceTypes.GROUP, resourcePatternType: ResourcePatternTypes.PREFIXED };
  return [
    ...reads.map(allow(READ)),
    ...writes.map(allow(WRITE)),
    ...[...new Set([...reads, ...writes])].map(allow(DESCRIBE_CONFIGS)),
    { ...allow(READ)(`tachiai.${name}.`), ...groups },
    ...(name === 'reference-data' ? [{ ...allow(DESCRIBE)('tachiai.'), ...groups }] : []),
  ];
}

it('refuses to start with a wrong password, an untrusted broker or no permissions, and says which', async () => {
  await expectRefusal('matching', { ...asUser('matching'), TACHIAI_KAFKA_PASSWORD: 'wrong' }, /authentication failed/i);
  await expectRefusal('matching', { ...asUser('matching'), TACHIAI_KAFKA_CA_FILE: '' }, /self-signed certificate/);
  await expectRefusal('matching', asUser('matching'), /tachiai.matching.commands: Not authorized/);
});

it('connects with a client certificate', async () => {
  const mutual = { ...overTls('MUTUAL'), TACHIAI_KAFKA_CERT_FILE: files.cert, TACHIAI_KAFKA_KEY_FILE: files.key };
  expect(await cluster.tachiai(['topics'], mutual)).toMatch(/^All \d+ topics/);
});

it('trades over TLS and SASL, with each service allowed only the topics that it uses', async () => {
  await withAdmin(cluster.kafka, (admin) => admin.createAcls({ acl: MODULES.flatMap(permissionsOf) }));
  await Promise.all(TRADING.map((service) => cluster.run([service], asUser(service))));
  const keys = await openMarket(cluster);
  const rules = await caller(cluster.replicasOf('reference-data')[0].url, keys.A).get('/v1/rules');
  expect(rules.body.revision).toBe(NEWEST_REVISION);
  await new Load(cluster, keys).during(() => undefined);
  const settlement = caller(cluster.replicasOf('settlement')[0].url, keys.A);
  await soon(async () => (await settlement.all('/v1/obligations')).length > 0);
  expect(await cluster.stopServices()).toEqual([0, 0, 0, 0]);
});

it('activates no revision for a user who may not ask which replicas are live, and says what it lacks', async () => {
  const rehearse = () => cluster.tachiai(['upgrade', '--dry-run'], asUser('reference-data'));
  expect(await rehearse()).toContain('the newest');
  const filters = MODULES.flatMap(permissionsOf).filter(({ resourceName }) => resourceName === 'tachiai.');
  await withAdmin(cluster.kafka, (admin) => admin.deleteAcls({ filters }));
  const { code, stderr } = await soon(() =>
    rehearse().then(
      () => undefined,
      (error) => error,
    ),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs Describe on the groups that start with tachiai.')]);
});

it('refuses topics that have other partitions, forget records or are missing', async () => {
  const topic = journalOf('settlement');
  await expectRefusal('settlement', { TACHIAI_PARTITIONS: '3' }, `${topic} has 2 partitions, and must have 3`);
  const configEntries = [{ name: 'retention.ms', value: '604800000' }];
  const resources = [{ type: ConfigResourceTypes.TOPIC, name: topic, configEntries }];
  await withAdmin(cluster.kafka, (admin) => admin.alterConfigs({ resources }));
  await expectRefusal('settlement', {}, 'retention.ms=604800000, and must have -1');
  await expect(cluster.tachiai(['topics'])).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining(topic) });
  await deleteTopics(cluster.kafka, [topic]);
  await expectRefusal('settlement', {}, `${topic} does not exist. Create it with tachiai topics.`);
  await expect(cluster.tachiai(['topics', '--replication', '3'])).rejects.toThrow(/replication/i);
  expect(await cluster.tachiai(['topics'])).toContain(`Created ${topic}\n`);
});
