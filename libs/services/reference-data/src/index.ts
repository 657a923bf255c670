import { ServiceModule } from '@tachiai/platform';
import { referenceDataMachine } from './domain';
import { CalendarController } from './http/calendar-controller';
import { COMMAND_ROUTES } from './http/command-routes';
import { ImportsController } from './http/imports-controller';
import { InstrumentsController } from './http/instruments-controller';
import { MembersController } from './http/members-controller';
import { RulesController } from './http/rules-controller';
import { UploadParser } from './http/upload-parser';
import { referenceProjection } from './projection/reference-projection';

@ServiceModule({
  name: 'reference-data',
  machine: referenceDataMachine,
  projection: referenceProjection,
  commands: COMMAND_ROUTES,
  controllers: [InstrumentsController, MembersController, CalendarController, ImportsController, RulesController],
  providers: [UploadParser],
})
export class ReferenceDataModule {}
