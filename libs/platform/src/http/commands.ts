import { Controller, Inject, Req, Res, type Type } from '@nestjs/common';
import {
  checkCommand,
  type Command,
  commandSchemaOf,
  type Event,
  eventSchemaOf,
  type MessageSchema,
  type Role,
  type Unstamped,
} from '@tachiai/contracts';
import { Gateway } from '@tachiai/runtime';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Caller } from './directory';
import { Problem } from './problem';
import { type CallerRequest, fieldsOf, memberScope, Route, type RouteSpec } from './route';

/** A route that sends one command, and gives the event that answers it. */
export interface CommandRoute {
  readonly method: 'POST' | 'PATCH' | 'DELETE';
  readonly path: string;
  /** A member's key supplies the command's `member`, and any other key its `operator`. */
  readonly role: Role;
  readonly command: Command['type'];
  readonly answer: Event['type'];
}

/** Sends a command and returns its answer: for a retry, the first answer. A refusal is thrown as a problem. */
export async function submit(gateway: Gateway, command: Unstamped, reply?: FastifyReply): Promise<Event> {
  const invalid = checkCommand({ ...command, at: '' });
  if (invalid) throw Problem.of(invalid);
  const answer = await gateway.submit(command);
  if (answer.type !== 'command.rejected') return answer;
  if (answer.firstAnswer === undefined) throw Problem.of(answer);
  void reply?.header('idempotent-replayed', 'true');
  return answer.firstAnswer as Event;
}

export function commandController(route: CommandRoute): Type {
  const schema = commandSchemaOf(route.command) as MessageSchema;
  const actor = route.role === 'member' ? 'member' : 'operator';
  const { type: _type, at: _at, [actor]: _actor, ...fields } = schema.shape as z.ZodRawShape;
  const spec: RouteSpec = {
    method: route.method,
    path: route.path,
    summary: schema.description ?? route.command,
    roles: [route.role],
    input: z.strictObject(fields),
    output: eventSchemaOf(route.answer),
  };

  @Controller()
  class CommandController {
    constructor(@Inject(Gateway) private readonly gateway: Gateway) {}

    @Route(spec)
    send(@Req() request: CallerRequest, @Res({ passthrough: true }) reply: FastifyReply): Promise<Event> {
      // A scenario's line may be sent as it is: the exchange stamps its own time.
      const { type = route.command, at: _sentAt, ...sent } = fieldsOf(spec, request);
      if (type !== route.command) throw new Problem('invalid', `type: this route takes ${route.command}.`);
      const command = { type, ...sent, [actor]: actorOf(request.caller, sent[actor]) };
      return submit(this.gateway, command as Unstamped, reply);
    }
  }
  return CommandController;
}

function actorOf(caller: Caller, named: unknown): string {
  if (caller.role === 'member') return memberScope(caller, named as string | undefined) as string;
  if (named === undefined || named === caller.holder) return caller.holder;
  throw new Problem('forbidden', `This key is ${caller.holder}'s, and cannot act in another name.`);
}
