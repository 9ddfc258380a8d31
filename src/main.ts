import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './app/app.config';
import { Shop } from './app/shop';

bootstrapApplication(Shop, appConfig).catch((error: unknown) => console.error(error));
