import { Controller, Inject, type OnModuleInit, Res } from '@nestjs/common';
import { eventSchemaOf, NEWEST_REVISION } from '@tachiai/contracts';
import { patiently } from '@tachiai/log';
import {
  activate,
  activateIfNew,
  type Call,
  Directory,
  EVERY_ROLE,
  Input,
  Resources,
  Route,
  type RouteSpec,
  RulesStanding,
  standingOf,
} from '@tachiai/platform';
import { Gateway } from '@tachiai/runtime';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';

const GET_RULES = {
  method: 'GET',
  path: '/v1/rules',
  summary: 'Gives the revision of the rules that applies, and the faults that it is known to have.',
  roles: EVERY_ROLE,
  input: z.strictObject({}),
  output: RulesStanding,
} satisfies RouteSpec;

const ACTIVATE = {
  method: 'POST',
  path: '/v1/rules',
  summary:
    'Activates a revision of the rules, or else the newest. It is refused while a live replica does not know it.',
  roles: ['operator'],
  input: z.strictObject({
    type: z.literal('rules.activate').optional(),
    at: z.string().optional(),
    revision: z.int().min(1).optional(),
  }),
  output: eventSchemaOf('rules.activated'),
} satisfies RouteSpec;

@Controller()
export class RulesController implements OnModuleInit {
  constructor(
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Gateway) private readonly gateway: Gateway,
    @Inject(Resources) private readonly resources: Resources,
  ) {}

  /** Nest waits for this before it starts the machine. */
  onModuleInit(): Promise<void> {
    return patiently(() => activateIfNew(this.resources), new AbortController().signal);
  }

  @Route(GET_RULES)
  async getRules(@Input() _call: unknown): Promise<RulesStanding> {
    await this.directory.catchUp();
    return standingOf(this.directory.reference, this.resources.clock.nowMs());
  }

  @Route(ACTIVATE)
  activate(
    @Input() { input, caller }: Call<typeof ACTIVATE>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<object> {
    const terms = { revision: input.revision ?? NEWEST_REVISION, operator: caller.holder };
    const { log, clock } = this.resources;
    return activate({ log, clock, gateway: this.gateway }, terms, reply);
  }
}
