import { startKafka } from '@tachiai/exchange/cluster/kafka-server';
import { afterFile, ROOT } from '@tachiai/testing';
import { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } from 'kafkajs';
import { withAdmin } from './support/cluster';

const constantOf = (word) => word.replace(/\B[A-Z]/g, '_$&').toUpperCase();

/** Does what Strimzi would: starts a broker with TLS, SCRAM, an authorizer and these `KafkaUser`s. Gives its address. */
export async function startSecuredKafka(folder, certificate, users, passwordOf) {
  const { child, address, addresses } = await startKafka({
    root: ROOT,
    folder,
    isBrief: true,
    scramPasswords: Object.fromEntries(users.map(({ metadata: { name } }) => [name, passwordOf(name)])),
    listeners: { SECURED: 'SASL_SSL' },
    settings: {
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': certificate.both,
      'sasl.enabled.mechanisms': 'SCRAM-SHA-512',
      'listener.name.secured.scram-sha-512.sasl.jaas.config':
        'org.apache.kafka.common.security.scram.ScramLoginModule required;',
      'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
      // The plain listener, which only this function uses.
      'super.users': 'User:ANONYMOUS',
    },
  });

  afterFile(() => child.stop('SIGKILL'));
  await withAdmin({ address }, (admin) => admin.createAcls({ acl: users.flatMap(aclsOf) }));
  return addresses.SECURED;
}

function aclsOf({ metadata, spec }) {
  return spec.authorization.acls.flatMap(({ resource, operations }) =>
    operations.map((operation) => ({
      principal: `User:${metadata.name}`,
      host: '*',
      resourceType: AclResourceTypes[constantOf(resource.type)],
      resourceName: resource.name,
      resourcePatternType: ResourcePatternTypes[resource.patternType === 'prefix' ? 'PREFIXED' : 'LITERAL'],
      operation: AclOperationTypes[constantOf(operation)],
      permissionType: AclPermissionTypes.ALLOW,
    })),
  );
}
