import { type CommandOf, DECIDERS, type EventOf, formatInstant, type Refusal, refuse } from '@tachiai/contracts';
import { activationMs } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';

/** Revisions only rise. The runner has already refused one that the sender does not know. */
export function activateRules(
  command: CommandOf<'rules.activate'>,
  context: Context,
): EventOf<'rules.activated'> | Refusal {
  const last = context.reference.activations.at(-1);
  if (last?.revision === command.revision) return { ...refuse('repeated', { at: last.at }), firstAnswer: last };
  if (last && last.revision > command.revision) return refuse('revision-passed', { activated: last.revision });
  const from = formatInstant(activationMs(context.reference, context.nowMs));
  return { ...eventFrom('rules.activated', command, context), from };
}

export function liftQuarantine(
  command: CommandOf<'quarantine.lift'>,
  context: Context,
): EventOf<'quarantine.lifted'> | Refusal {
  const services: string[] = DECIDERS.filter((service) => service !== 'reference-data');
  if (!services.includes(command.service)) return refuse('no-such-service', { services });
  return eventFrom('quarantine.lifted', command, context);
}
