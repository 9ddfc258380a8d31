import { HttpClient, provideHttpClient } from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';

// Stands for an app's own requests, so that the bundle holds HttpClient with or without flags.
Object.assign(window, {
  loadProducts: (parent: EnvironmentInjector) =>
    createEnvironmentInjector([provideHttpClient()], parent).get(HttpClient).get('/products'),
});
