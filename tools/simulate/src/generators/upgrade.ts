import type { Scene, Script } from './scene';

/**
 * Activates a revision so that it applies on the night after a given day. The command is sent during that day, just
 * before midnight, or so early the next morning that it applies before the day's first business.
 */
export function* upgrade(scene: Scene, revision: number): Script {
  const { random } = scene;
  yield random.pick([
    scene.between('08:00', '23:00'),
    scene.between('08:00', '23:00'),
    scene.between('23:45', '23:59'),
    scene.between('06:30', '07:49', 1),
  ]);
  yield { type: 'rules.activate', revision, operator: 'ito' };
}
