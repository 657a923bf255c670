import type { Changes } from '../change';

export const RUNTIME_CHANGES = {
  'own-words': {
    revision: 1,
    fault: "A refusal has no code, and may quote Node's or a library's wording.",
    faultInJapanese: '拒否にコードがなく、Node やライブラリの文言がそのまま記録されることがあります。',
    adds: ['rules.activate'],
  },
  'routes-in-journal': {
    revision: 1,
    fault: 'A journal does not say where each event was sent, so only an audit notices a changed route.',
    faultInJapanese: 'イベントの送付先がジャーナルに残らないため、経路の変更は監査でしか検出できません。',
  },
  quarantine: {
    revision: 1,
    fault: 'A machine that throws on a message goes on with its state half changed.',
    faultInJapanese: '処理中に例外が起きても、更新途中の状態のまま処理を続けます。',
    adds: ['quarantine.lift'],
  },
} as const satisfies Changes;
