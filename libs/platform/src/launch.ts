import type { AddressInfo } from 'node:net';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { DEFAULT_GATEWAY_LIMITS, Gateway } from '@tachiai/runtime';
import { AccessGuard } from './http/access-guard';
import { Directory } from './http/directory';
import { openApiOf } from './http/openapi';
import { ProblemFilter } from './http/problem-filter';
import { routesOf, type RouteSpec } from './http/route';
import { httpAdapter, serveMetrics } from './http/server';
import { OPEN_API, SystemController } from './http/system-controller';
import { Throttle } from './http/throttle';
import { Lifetime } from './lifetime';
import { Metrics } from './metrics';
import { Resources } from './resources';
import { standingOf } from './rules/standing';
import { addresseesOf, controllersOf, definitionOf } from './service-module';
import { LogTransport } from './transport/log-transport';

const SWEEP_MS = 100;

export interface LaunchOptions {
  /** Classes marked with `@ServiceModule`. */
  readonly modules: readonly Type[];
  readonly resources: Resources;
  readonly host: string;
  readonly port: number;
  /** Called once if work fails that the process cannot do without, such as at a gap in a topic. */
  readonly onFailure: (error: unknown) => void;
}

export interface RunningProcess {
  readonly url: string;
  readonly lifetime: Lifetime;
  readonly gateway: Gateway;
  readonly directory: Directory;
  /** A provider of one of its services. */
  provider<Provider>(type: Type<Provider>): Provider;
  /** Finishes the requests in hand, then the machines and projections. The resources are the caller's to close. */
  stop(): Promise<void>;
}

class PlatformModule {}

/** Starts any set of services in this process, on one port. */
export async function launch({ modules, host, port, onFailure, ...given }: LaunchOptions): Promise<RunningProcess> {
  const metrics = given.resources.monitor ?? new Metrics();
  const resources = { ...given.resources, monitor: metrics };
  const lifetime = new Lifetime(onFailure);
  const gateway = new Gateway(resources.log, resources.clock, DEFAULT_GATEWAY_LIMITS, metrics);
  const { identityProvider: provider, logger } = resources;
  const tokens = provider && new (await import('./http/operator-tokens')).OperatorTokens(provider, logger);
  const directory = new Directory(resources.log, tokens);
  const throttle = new Throttle(resources.throttlePerSecond ?? Infinity, metrics, resources.cache);
  metrics.sample(() => metrics.ready.set(lifetime.unmet.length === 0 ? 1 : 0));
  metrics.sample(() => metrics.waiting.set(gateway.waitingCount));
  metrics.sample(() => {
    if (!directory.isCaughtUp || !directory.hasEvents) return;
    const { revision, knownFaults } = standingOf(directory.reference, resources.clock.nowMs());
    metrics.revision.set(revision);
    metrics.knownFaults.reset();
    for (const { name } of knownFaults) metrics.knownFaults.set({ change: name }, 1);
  });
  const shared = [
    { provide: Resources, useValue: resources },
    { provide: Metrics, useValue: metrics },
    { provide: Throttle, useValue: throttle },
    { provide: Lifetime, useValue: lifetime },
    { provide: Gateway, useValue: gateway },
    { provide: Directory, useValue: directory },
    { provide: OPEN_API, useValue: openApiOf(routesByService(modules)) },
  ];
  const root: DynamicModule = {
    module: PlatformModule,
    global: true,
    imports: [...modules],
    controllers: [SystemController],
    providers: shared,
    exports: shared.map(({ provide }) => provide),
  };

  const problems = new ProblemFilter(logger);
  const options = { logger: false as const, bodyParser: false, abortOnError: false };
  const adapter = httpAdapter(problems);
  serveMetrics(adapter, metrics);
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, options);
  app.useGlobalGuards(new AccessGuard(directory, throttle)).useGlobalFilters(problems);
  app.connectMicroservice({ strategy: new LogTransport(resources.log, lifetime, metrics) });
  const stop = async (): Promise<void> => {
    // A connection whose request is still in hand would be kept alive after its answer, and hold the server open.
    const sweeping = setInterval(() => app.getHttpServer().closeIdleConnections(), SWEEP_MS);
    await app.getHttpAdapter().close();
    clearInterval(sweeping);
    await lifetime.stop();
    await app.close();
  };

  let isStarted = false;
  lifetime.require('start', () => isStarted);
  lifetime.require('keys', () => directory.isCaughtUp);
  lifetime.run((signal) => directory.follow(signal));
  for (const service of new Set(modules.flatMap(addresseesOf))) {
    lifetime.require(`${service} answers`, () => gateway.hears(service));
    lifetime.run((signal) => gateway.listen(service, signal));
  }
  try {
    await app.listen(port, host);
    await app.startAllMicroservices();
  } catch (error) {
    await stop();
    throw error;
  }
  isStarted = true;

  const address = app.getHttpServer().address() as AddressInfo;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${address.port}`,
    lifetime,
    gateway,
    directory,
    provider: (type) => app.get(type),
    stop,
  };
}

export function routesByService(modules: readonly Type[]): Map<string, RouteSpec[]> {
  return new Map([
    ...modules.map((module): [string, RouteSpec[]] => [
      definitionOf(module).name,
      controllersOf(module).flatMap(routesOf),
    ]),
    ['system', routesOf(SystemController)],
  ]);
}
