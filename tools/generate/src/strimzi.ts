import { inboxOf, journalOf, partitionCountOf, type Topic, TOPICS } from '@tachiai/contracts';
import { each, NOTICE, type ServicePlan } from './plan';

const CLUSTER = 'strimzi.io/cluster: tachiai';
const SETTINGS_ACLS = [
  aclOf('topic', inboxOf('reference-data'), 'Write, DescribeConfigs'),
  aclOf('topic', journalOf('reference-data'), 'Read, DescribeConfigs'),
];

/** Every topic, and a user for each service that may touch only what the service does. */
export function strimziResources(plans: readonly ServicePlan[]): string {
  const documents = [
    ...TOPICS.map(topicOf),
    ...plans.map(serviceUserOf),
    userOf('tachiai-topics', aclOf('topic', 'tachiai.', 'Create, Describe, DescribeConfigs')),
    userOf('tachiai-settings', SETTINGS_ACLS.join('')),
    userOf(
      'tachiai-audit',
      aclOf('topic', 'tachiai.', 'Read, DescribeConfigs') + aclOf('group', 'tachiai.', 'Describe'),
    ),
    userOf('clearing', aclOf('topic', journalOf('settlement'), 'Read') + aclOf('group', 'clearing.', 'Read')),
  ];
  return `# ${NOTICE}${documents.join('\n---')}\n`;
}

/** Kustomize gives the partitioned topics the count that the services are configured with. */
function topicOf(topic: Topic): string {
  const isPartitioned = partitionCountOf(topic, 2) > 1;
  return `
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: ${topic}, labels: { ${CLUSTER}, tachiai/partitioned: '${isPartitioned}' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }`;
}

/** Each process checks the topics' partitions and retention when it starts. */
function serviceUserOf({ name, reads, writes }: ServicePlan): string {
  const acls = [
    aclOf('topic', 'tachiai.', 'Describe, DescribeConfigs'),
    aclOf('group', `tachiai.${name}.`, 'Read'),
    // Reference data asks which replicas are live before it activates a revision.
    name === 'reference-data' ? aclOf('group', 'tachiai.', 'Describe') : '',
    each(reads, (topic) => aclOf('topic', topic, 'Read')),
    each(writes, (topic) => aclOf('topic', topic, 'Write')),
  ];
  return userOf(`tachiai-${name}`, acls.join(''));
}

function userOf(name: string, acls: string): string {
  return `
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: ${name}, labels: { ${CLUSTER} } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:${acls}`;
}

/** A name that ends in a dot is a prefix. */
function aclOf(type: 'topic' | 'group', name: string, operations: string): string {
  const pattern = name.endsWith('.') ? ', patternType: prefix' : '';
  return `
      - { resource: { type: ${type}, name: ${name}${pattern} }, operations: [${operations}] }`;
}
