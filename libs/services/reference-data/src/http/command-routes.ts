import type { CommandRoute } from '@tachiai/platform';

const post = (path: string, command: CommandRoute['command'], answer: CommandRoute['answer']): CommandRoute => ({
  method: 'POST',
  path,
  role: 'operator',
  command,
  answer,
});

export const COMMAND_ROUTES: readonly CommandRoute[] = [
  post('/v1/members', 'member.admit', 'member.admitted'),
  post('/v1/members/:member/suspend', 'membership.suspend', 'member.suspended'),
  post('/v1/members/:member/resume', 'membership.resume', 'member.resumed'),
  { ...post('/v1/safeguards/suspend', 'member.suspend', 'member.suspended'), role: 'member' },
  { ...post('/v1/safeguards/resume', 'member.resume', 'member.resumed'), role: 'member' },
  { ...post('/v1/safeguards/limits', 'member.limit', 'member.limited'), role: 'member' },
  { method: 'DELETE', path: '/v1/keys/:keyId', role: 'operator', command: 'key.revoke', answer: 'key.revoked' },
  post('/v1/instruments', 'instrument.list', 'instrument.listed'),
  post('/v1/instruments/:symbol/changes', 'instrument.change', 'instrument.changed'),
  post('/v1/instruments/:symbol/delisting', 'instrument.delist', 'instrument.delisted'),
  post('/v1/instruments/:symbol/corporate-actions', 'corporate-action.schedule', 'corporate-action.scheduled'),
  post('/v1/instruments/:symbol/terms-changes', 'terms-change.schedule', 'terms-change.scheduled'),
  post('/v1/instruments/:symbol/base-prices', 'base-price.set', 'base-price.fixed'),
  post('/v1/instruments/:symbol/buying-restrictions', 'buying.restrict', 'buying.restricted'),
  post('/v1/calendar/closed-days', 'calendar.close', 'calendar.closed'),
  post('/v1/calendar/open-days', 'calendar.open', 'calendar.opened'),
  post('/v1/calendar/extensions', 'calendar.extend', 'calendar.extended'),
  post('/v1/calendar/hours', 'hours.change', 'hours.changed'),
  post('/v1/exchange-rates', 'exchange-rate.set', 'exchange-rate.fixed'),
  post('/v1/settings', 'settings.change', 'settings.changed'),
  post('/v1/quarantines/lift', 'quarantine.lift', 'quarantine.lifted'),
];
