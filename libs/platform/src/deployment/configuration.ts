import { readFileSync } from 'node:fs';
import { type Clock, offsetClock, SYSTEM_CLOCK } from '@tachiai/runtime';
import { z } from 'zod';
import type { IdentityProvider } from '../http/operator-tokens';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The process cannot start as it is set up. The message names every fault. */
export class ConfigurationError extends Error {
  constructor(heading: string, faults: readonly string[]) {
    super([heading, ...faults.map((fault) => `  ${fault}`)].join('\n'));
  }
}

const text = z.string({ error: 'must be set' });

function wholeNumber(least: number, most: number): z.ZodType<number, string> {
  const isInRange = (value: string): boolean => /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most;
  return text.refine(isInRange, `must be a whole number from ${least} to ${most}`).transform(Number);
}

function oneOf<const Values extends readonly [string, ...string[]]>(values: Values): z.ZodType<Values[number], string> {
  return z.enum(values, { error: `must be one of ${values.join(', ')}` });
}

function url(...schemes: string[]): z.ZodType<string, string> {
  const hasScheme = (value: string): boolean => URL.canParse(value) && schemes.includes(new URL(value).protocol);
  return text.refine(hasScheme, `must be a URL that starts with ${schemes[0]}//`);
}

/** Gives the file's text. */
const pemFile = text.transform((path, context) => {
  try {
    const pem = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
    if (pem.includes('-----BEGIN ')) return pem;
    context.addIssue(`${path} is not in PEM format`);
  } catch (error) {
    context.addIssue(`${path} cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  return z.NEVER;
});

const isAddress = (address: string): boolean => Number(/^[\w.:[\]-]+:(\d+)$/.exec(address)?.[1]) <= 65_535;

export const KafkaVariables = z.object({
  TACHIAI_PARTITIONS: wholeNumber(1, 1_024),
  TACHIAI_KAFKA_BROKERS: text
    .transform((list) => list.split(',').map((address) => address.trim()))
    .refine((addresses) => addresses.every(isAddress), 'must be host:port, or several with commas between'),
  TACHIAI_KAFKA_TLS: oneOf(['true', 'false']).default('false'),
  TACHIAI_KAFKA_CA_FILE: pemFile.optional(),
  TACHIAI_KAFKA_CERT_FILE: pemFile.optional(),
  TACHIAI_KAFKA_KEY_FILE: pemFile.optional(),
  TACHIAI_KAFKA_SASL_MECHANISM: oneOf(['plain', 'scram-sha-256', 'scram-sha-512']).optional(),
  TACHIAI_KAFKA_USERNAME: text.optional(),
  TACHIAI_KAFKA_PASSWORD: text.optional(),
  TACHIAI_KAFKA_SESSION_TIMEOUT_MS: wholeNumber(2_000, 300_000).default(6_000),
});

export const PostgresVariables = z.object({ TACHIAI_POSTGRES_URL: url('postgres:', 'postgresql:') });

export const ClockVariables = z.object({
  TACHIAI_CLOCK: text
    .regex(/^(system|driven|offset:[+-]?\d{1,13})$/, 'must be system, driven or offset:MILLISECONDS')
    .transform(clockNamed)
    .prefault('system'),
});

function clockNamed(name: string): Clock {
  if (name === 'system') return SYSTEM_CLOCK;
  return name === 'driven' ? { ...SYSTEM_CLOCK, ticks: false } : offsetClock(Number(name.slice('offset:'.length)));
}

export const ThrottleVariables = z.object({ TACHIAI_THROTTLE_PER_SECOND: wholeNumber(1, 10_000_000).optional() });

function isSafeToFetch(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname, username, password } = new URL(address);
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && isLoopback));
}

export const OidcVariables = z.object({
  TACHIAI_OIDC_ISSUER: text.optional(),
  TACHIAI_OIDC_AUDIENCE: text.optional(),
  TACHIAI_OIDC_JWKS_URL: text
    .refine(isSafeToFetch, 'must be an https:// URL, or an http:// one on loopback, with no user or password')
    .optional(),
  TACHIAI_OIDC_OPERATOR_CLAIM: text
    .regex(/^[^=\s]+=\S.*$/, 'must be CLAIM=VALUE, such as groups=market-operators')
    .transform((pair) => ({ name: pair.slice(0, pair.indexOf('=')), value: pair.slice(pair.indexOf('=') + 1) }))
    .optional(),
});

export function identityProviderOf(variables: z.output<typeof OidcVariables>): IdentityProvider | undefined {
  const { TACHIAI_OIDC_ISSUER: issuer, TACHIAI_OIDC_AUDIENCE: audience } = variables;
  const { TACHIAI_OIDC_JWKS_URL: jwksUrl, TACHIAI_OIDC_OPERATOR_CLAIM: operatorClaim } = variables;
  return issuer && audience && jwksUrl && operatorClaim ? { issuer, audience, jwksUrl, operatorClaim } : undefined;
}

/** Every variable that a service reads. */
export const ServiceVariables = z.object({
  TACHIAI_HOST: text.default('127.0.0.1'),
  TACHIAI_PORT: wholeNumber(0, 65_535).default(8_080),
  ...KafkaVariables.shape,
  TACHIAI_STANDBY: oneOf(['true', 'false']).default('false'),
  ...PostgresVariables.shape,
  TACHIAI_REDIS_URL: url('redis:', 'rediss:').optional(),
  ...ThrottleVariables.shape,
  ...OidcVariables.shape,
  TACHIAI_LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  ...ClockVariables.shape,
});

export type KafkaConfiguration = z.output<typeof KafkaVariables>;
export type ServiceConfiguration = z.output<typeof ServiceVariables>;

/** Each of these is set together with the others in its row, or not at all. */
const TOGETHER = [
  ['TACHIAI_KAFKA_CERT_FILE', 'TACHIAI_KAFKA_KEY_FILE'],
  ['TACHIAI_KAFKA_SASL_MECHANISM', 'TACHIAI_KAFKA_USERNAME', 'TACHIAI_KAFKA_PASSWORD'],
  Object.keys(OidcVariables.shape),
];

/** Reads the variables, or throws with all of their faults. An empty variable counts as unset. */
export function readVariables<Variables extends z.ZodObject>(
  variables: Variables,
  environment: Environment = process.env,
): z.output<Variables> {
  const given: Environment = Object.fromEntries(
    Object.keys(variables.shape).map((name) => [name, environment[name]?.trim() || undefined]),
  );
  const { data, error } = variables.safeParse(given);
  const faults = (error?.issues ?? []).map(({ path, message }) => `${path.join('.')}: ${message}.`);
  for (const names of TOGETHER) {
    const set = names.find((name) => given[name]);
    for (const name of names) if (set && !given[name]) faults.push(`${name}: must be set, since ${set} is.`);
  }
  const file = Object.keys(given).find((name) => name.endsWith('_FILE') && given[name]);
  if (file && given.TACHIAI_KAFKA_TLS !== 'true') faults.push(`TACHIAI_KAFKA_TLS: must be true, since ${file} is set.`);
  if (faults.length > 0) throw new ConfigurationError('The environment is not valid:', faults);
  return data as z.output<Variables>;
}
