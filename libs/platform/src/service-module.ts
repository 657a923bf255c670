import { Module, type Provider, type Type } from '@nestjs/common';
import { type Decider, inboxOf, journalOf, ownerOf, type Service } from '@tachiai/contracts';
import { groupOf, type Machine, MachineWorker } from '@tachiai/runtime';
import { commandController, type CommandRoute } from './http/commands';
import { Directory } from './http/directory';
import { lagController } from './http/lag-controller';
import { Lifetime } from './lifetime';
import { Metrics } from './metrics';
import type { Projection } from './projection/projection';
import { projectionGroupOf, ProjectionWorker } from './projection/projection-worker';
import { Tables } from './projection/tables';
import { Resources } from './resources';
import { consumerController } from './transport/consumer-controller';

const DEFINITION = 'tachiai:service';

/** All that is a service's own. The platform supplies the rest. */
export interface ServiceDefinition {
  readonly name: Service;
  /** Its controllers may inject the `MachineWorker` to read the live state. */
  readonly machine?: Machine;
  /** Its controllers may inject the `Tables`. */
  readonly projection?: Projection;
  /** The journals that its streams and sessions read. Its Kafka user may read these, besides its projection's. */
  readonly follows?: readonly Decider[];
  readonly commands?: readonly CommandRoute[];
  readonly controllers?: readonly Type[];
  readonly providers?: readonly Provider[];
}

interface Part {
  readonly controllers: Type[];
  readonly providers: Provider[];
}

/** Makes a class the Nest module of a service. */
export function ServiceModule(definition: ServiceDefinition): ClassDecorator {
  const { name, machine, projection, commands = [], controllers = [], providers = [] } = definition;
  const parts: Part[] = [
    {
      controllers: [...commands.map(commandController), ...controllers, lagController(name)],
      providers: [...providers],
    },
  ];
  if (machine) parts.push(machinePart(machine));
  if (projection) parts.push(projectionPart(name, projection));
  return (target) => {
    Reflect.defineMetadata(DEFINITION, definition, target);
    Module({
      controllers: parts.flatMap((part) => part.controllers),
      providers: parts.flatMap((part) => part.providers),
    })(target);
  };
}

export function definitionOf(module: Type): ServiceDefinition {
  return Reflect.getMetadata(DEFINITION, module) as ServiceDefinition;
}

export function controllersOf(module: Type): Type[] {
  return Reflect.getMetadata('controllers', module) as Type[];
}

/** The services whose answers a service's routes wait for. */
export function addresseesOf(module: Type): Decider[] {
  return [...new Set((definitionOf(module).commands ?? []).map(({ command }) => ownerOf(command) as Decider))];
}

function machinePart(machine: Machine): Part {
  const useFactory = (
    resources: Resources,
    lifetime: Lifetime,
    directory: Directory,
    metrics: Metrics,
  ): MachineWorker => {
    const untilRouted = directory.untilCause.bind(directory);
    const worker = new MachineWorker(machine, { ...resources, untilRouted });
    lifetime.require(`${machine.service} replay`, () => {
      const [difference] = worker.differences.values();
      return difference ? `it has stopped at a difference in ${difference.place}` : worker.isCaughtUp;
    });
    metrics.sample(() => {
      metrics.differences.set({ decider: machine.service }, worker.differences.size);
      metrics.quarantines.set({ decider: machine.service }, worker.quarantineCount);
    });
    if (resources.standsBy) lifetime.run((signal) => worker.standBy(signal));
    return worker;
  };
  const claim = { group: groupOf(machine), topic: inboxOf(machine.service), gatesReadiness: true };
  return {
    controllers: [consumerController(MachineWorker, claim)],
    providers: [{ provide: MachineWorker, useFactory, inject: [Resources, Lifetime, Directory, Metrics] }],
  };
}

function projectionPart(name: Service, projection: Projection): Part {
  const tables = {
    provide: Tables,
    useFactory: (resources: Resources) => new Tables(name, projection, resources),
    inject: [Resources],
  };
  const workers = projection.journals.map((journal) => ({ journal, group: projectionGroupOf(name, journal) }));
  return {
    controllers: workers.map(({ journal, group }) =>
      consumerController(group, { group, topic: journalOf(journal), gatesReadiness: false }),
    ),
    providers: [
      tables,
      ...workers.map(({ journal, group }) => ({
        provide: group,
        useFactory: (own: Tables, { logger }: Resources) => new ProjectionWorker(own, journal, logger),
        inject: [Tables, Resources],
      })),
    ],
  };
}
