import type { z } from 'zod';
import { ClockAdvance, CommandRejected } from './refusal';
import * as cancellation from './services/cancellation';
import * as corrections from './services/corrections';
import * as distribution from './services/distribution';
import * as halts from './services/halts';
import { inquiryEvents } from './services/inquiry';
import * as matching from './services/matching';
import * as offAuction from './services/off-auction';
import { quarantineEvents } from './services/operations';
import * as options from './services/options';
import * as referenceData from './services/reference-data';
import { seriesClosed } from './services/series';
import * as settlement from './services/settlement';
import { strategyCommands, strategyEvents } from './services/strategies';

/** Every service that decides something, with what it takes from outside and what it publishes. */
const CONTRACTS = {
  'reference-data': referenceData,
  matching: {
    commands: [...matching.commands, ...strategyCommands],
    events: [...matching.events, ...inquiryEvents, ...strategyEvents, seriesClosed],
  },
  halts,
  cancellation,
  corrections,
  distribution,
  'off-auction': offAuction,
  options,
  settlement,
} as const;

export type Decider = keyof typeof CONTRACTS;
export const DECIDERS = Object.keys(CONTRACTS) as Decider[];

/** Every service. Deployments, the embedded exchange and the cluster suite all follow this list. */
export const SERVICES = [...DECIDERS, 'order-entry', 'market-data', 'console'] as const;
export type Service = (typeof SERVICES)[number];

type Contract = (typeof CONTRACTS)[Decider];
export type Command = z.infer<Contract['commands'][number] | typeof ClockAdvance>;
export type Event = z.infer<Contract['events'][number] | (typeof quarantineEvents)[number] | typeof CommandRejected>;
export type Message = Command | Event;

export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;
export type EventOf<Type extends Event['type']> = Extract<Event, { type: Type }>;
/** A command before the exchange has stamped its time. */
export type Unstamped<Each = Command> = Each extends unknown ? Omit<Each, 'at'> : never;

export type MessageSchema = z.ZodObject<{ type: z.ZodLiteral<string> }>;

export function typeOf(schema: MessageSchema): string {
  return schema.shape.type.value;
}

export function commandsOf(service: Decider): readonly MessageSchema[] {
  return CONTRACTS[service].commands;
}

export function eventsOf(service: Decider): readonly MessageSchema[] {
  // Reference data changes nothing until it has decided, so it is never quarantined.
  return [...CONTRACTS[service].events, ...(service === 'reference-data' ? [] : quarantineEvents), CommandRejected];
}

const OWNERS = new Map(DECIDERS.flatMap((service) => commandsOf(service).map((one) => [typeOf(one), service])));
const SCHEMAS = new Map([ClockAdvance, ...DECIDERS.flatMap(commandsOf)].map((one) => [typeOf(one), one]));

/** The service that decides a command, if there is such a command. */
export function ownerOf(type: unknown): Decider | undefined {
  return OWNERS.get(type as string);
}

export function commandSchemaOf(type: unknown): MessageSchema | undefined {
  return SCHEMAS.get(type as string);
}

const EVENT_SCHEMAS = new Map(DECIDERS.flatMap(eventsOf).map((one) => [typeOf(one), one]));

export function eventSchemaOf(type: Event['type']): MessageSchema {
  return EVENT_SCHEMAS.get(type) as MessageSchema;
}
