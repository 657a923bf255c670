# Written by `npm run generate`. Make changes in tools/generate.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  { name: tachiai.reference-data.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'false' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.reference-data.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'false' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.matching.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.matching.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.halts.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.halts.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.cancellation.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.cancellation.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.corrections.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.corrections.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.distribution.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.distribution.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.off-auction.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.off-auction.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.options.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.options.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.settlement.commands, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: { name: tachiai.settlement.events, labels: { strimzi.io/cluster: tachiai, tachiai/partitioned: 'true' } }
spec:
  partitions: 1
  config: { cleanup.policy: delete, retention.ms: -1, retention.bytes: -1, compression.type: uncompressed }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-reference-data, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.reference-data., patternType: prefix }, operations: [Read] }
      - { resource: { type: group, name: tachiai., patternType: prefix }, operations: [Describe] }
      - { resource: { type: topic, name: tachiai.reference-data.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.reference-data.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.halts.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.corrections.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.distribution.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.off-auction.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.options.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.settlement.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-matching, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.matching., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.settlement.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.off-auction.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.options.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.distribution.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.corrections.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-halts, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.halts., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.halts.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.halts.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.cancellation.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.distribution.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.options.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.halts.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.halts.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.off-auction.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-cancellation, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.cancellation., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.cancellation.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.cancellation.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.options.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.halts.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-corrections, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.corrections., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.corrections.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.corrections.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.corrections.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.corrections.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-distribution, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.distribution., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.distribution.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.distribution.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.distribution.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.distribution.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.settlement.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-off-auction, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.off-auction., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.off-auction.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.off-auction.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.off-auction.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.off-auction.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-options, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.options., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.options.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.options.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.options.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.options.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.halts.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.cancellation.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.corrections.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.distribution.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.off-auction.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.settlement.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-settlement, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.settlement., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.settlement.commands }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.settlement.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.settlement.events }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.settlement.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-order-entry, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.order-entry., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.commands }, operations: [Write] }
      - { resource: { type: topic, name: tachiai.reference-data.commands }, operations: [Write] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-market-data, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.market-data., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.matching.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.halts.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.cancellation.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.distribution.events }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.options.events }, operations: [Read] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-console, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Describe, DescribeConfigs] }
      - { resource: { type: group, name: tachiai.console., patternType: prefix }, operations: [Read] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-topics, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - {
          resource: { type: topic, name: tachiai., patternType: prefix },
          operations: [Create, Describe, DescribeConfigs],
        }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-settings, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai.reference-data.commands }, operations: [Write, DescribeConfigs] }
      - { resource: { type: topic, name: tachiai.reference-data.events }, operations: [Read, DescribeConfigs] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: tachiai-audit, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai., patternType: prefix }, operations: [Read, DescribeConfigs] }
      - { resource: { type: group, name: tachiai., patternType: prefix }, operations: [Describe] }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: { name: clearing, labels: { strimzi.io/cluster: tachiai } }
spec:
  authentication: { type: scram-sha-512 }
  authorization:
    type: simple
    acls:
      - { resource: { type: topic, name: tachiai.settlement.events }, operations: [Read] }
      - { resource: { type: group, name: clearing., patternType: prefix }, operations: [Read] }
