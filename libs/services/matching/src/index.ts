import { ServiceModule } from '@tachiai/platform';
import { matchingMachine } from './domain';
import { ExplanationsController } from './explain/explanations-controller';
import { Depths } from './http/depths';
import { DepthController } from './http/depth-controller';
import { TapeController } from './http/tape-controller';
import { UnitReviewController } from './http/unit-review-controller';
import { tapeProjection } from './projection/tape-projection';

export * from './explain';
export { Depths };

@ServiceModule({
  name: 'matching',
  machine: matchingMachine,
  projection: tapeProjection,
  controllers: [DepthController, TapeController, ExplanationsController, UnitReviewController],
  providers: [Depths],
})
export class MatchingModule {}
