import { bootstrapApplication } from '@angular/platform-browser';
import { shopConfig } from './config';
import { readSetup } from './setup';
import { Shop } from './shop';

void bootstrapApplication(Shop, shopConfig(readSetup(document.cookie)))
  .then((app) => app.whenStable())
  .then(() => document.body.classList.add('stable'));
