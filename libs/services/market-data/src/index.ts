import { JournalTails, ServiceModule, streamController, StreamServer } from '@tachiai/platform';
import { NOTICE_JOURNALS } from './domain/notices';
import { Feed } from './feed/feed';
import { FEED, FeedStream } from './feed/feed-stream';
import { CandlesController } from './http/candles-controller';
import { ReportsController } from './http/reports-controller';
import { figuresProjection } from './projection/figures-projection';

@ServiceModule({
  name: 'market-data',
  projection: figuresProjection,
  follows: ['matching', ...NOTICE_JOURNALS],
  controllers: [CandlesController, ReportsController, streamController(FEED)],
  providers: [StreamServer, JournalTails, Feed, FeedStream],
})
export class MarketDataModule {}
