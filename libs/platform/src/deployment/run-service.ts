import type { Type } from '@nestjs/common';
import { patiently } from '@tachiai/log';
import { KafkaRefusalError } from '@tachiai/log/kafka';
import { type Logger, raiseInliningBudget } from '@tachiai/runtime';
import pino from 'pino';
import { launch } from '../launch';
import { warningOf } from '../rules/standing';
import { definitionOf } from '../service-module';
import { ConfigurationError, readVariables, type ServiceConfiguration, ServiceVariables } from './configuration';
import { checkTopics } from './kafka';
import { openResources } from './resources';
import { topicUseOf } from './topic-use';

const [EXIT_FAILED, EXIT_MISCONFIGURED] = [1, 2];
/** Within the 30 seconds that Kubernetes allows by default. Nothing is lost by being cut short. */
const STOP_TIMEOUT_MS = 25_000;

/** Runs one service as this whole process, as its environment says, until a signal or a failure. */
export function runService(module: Type): void {
  raiseInliningBudget();
  const logger = pino(
    {
      base: { service: definitionOf(module).name },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    pino.destination({ sync: true }),
  );
  const fail = (err: unknown): never => {
    const isMisconfigured = err instanceof ConfigurationError;
    if (isMisconfigured) logger.fatal(err.message);
    else logger.fatal({ err }, 'The service has failed');
    process.exit(isMisconfigured ? EXIT_MISCONFIGURED : EXIT_FAILED);
  };
  const run = async (): Promise<void> => {
    const variables = readVariables(ServiceVariables);
    logger.level = variables.TACHIAI_LOG_LEVEL;
    await serve(module, variables, logger);
  };
  process.on('uncaughtException', fail);
  run().then(() => process.exit(0), fail);
}

async function serve(module: Type, variables: ServiceConfiguration, logger: Logger): Promise<void> {
  const ending = new AbortController();
  const ended = new Promise((resolve) => ending.signal.addEventListener('abort', resolve));
  let failure: unknown;
  const onFailure = (err: unknown): void => {
    logger.error({ err }, 'Stopping after a failure');
    failure = err;
    ending.abort();
  };
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => ending.abort());
  void ended.then(() =>
    setTimeout(() => {
      logger.error({}, 'The service did not stop in time');
      process.exit(EXIT_FAILED);
    }, STOP_TIMEOUT_MS),
  );

  const resources = await openResources(definitionOf(module).name, variables, logger);
  const { reads, writes } = topicUseOf(module);
  const { TACHIAI_HOST: host, TACHIAI_PORT: port } = variables;
  try {
    await patiently(() => checkTopics(resources.log, [...new Set([...reads, ...writes])]), ending.signal);
    const running = await launch({ modules: [module], resources, host, port, onFailure });
    running.lifetime.untilReady().then(
      () => {
        logger.info({ url: running.url }, 'Ready');
        const warning = warningOf(running.directory, resources.clock.nowMs());
        if (warning) logger.warn({}, warning);
      },
      () => undefined,
    );
    await ended;
    logger.info({}, 'Stopping');
    await running.stop();
  } catch (error) {
    if (!ending.signal.aborted) throw explained(error);
  }
  await resources.close();
  if (failure !== undefined) throw failure;
}

/** At start, these are faults of the set-up and not of the service. */
function explained(error: unknown): unknown {
  const { syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof KafkaRefusalError) return new ConfigurationError('Kafka cannot be used:', [message]);
  if (syscall !== 'listen' && syscall !== 'getaddrinfo') return error;
  return new ConfigurationError('TACHIAI_HOST and TACHIAI_PORT cannot be listened on:', [message]);
}
