import { ImportController } from '../import/import.controller.js';
import { ImportService } from '../import/import.service.js';
import { ResidentsController } from '../residents/residents.controller.js';
import { ResidentsService } from '../residents/residents.service.js';
import { CredentialsController } from './credentials.controller.js';
import { HomeEdits } from './home-edits.js';
import { AnchorsController, RulesController } from './home-items.controller.js';
import { HomesController } from './homes.controller.js';
import { HomesService } from './homes.service.js';

export const homeRoutes = [
  HomesController,
  AnchorsController,
  RulesController,
  CredentialsController,
  ResidentsController,
  ImportController,
];

export const homeProviders = [HomeEdits, HomesService, ResidentsService, ImportService];
