import { Location } from '@angular/common';
import { SpyLocation } from '@angular/common/testing';
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  importProvidersFrom,
  inject,
  Injectable,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, withEnabledBlockingInitialNavigation } from '@angular/router';
import {
  FeatureFlagDirective,
  featureFlagGuard,
  FeatureFlagModule,
  FeatureFlagService,
  httpSource,
  provideByFlag,
  provideFeatureFlags,
} from 'ngx-flagline';
import {
  after,
  captureConsole,
  never,
  pageText,
  pass,
  setUp,
  startApp,
} from '../../spec-support/app';
import { startServer } from '../../spec-support/flag-server';

const logged = captureConsole();

@Component({ template: 'beta page' })
class Beta {}

@Component({
  selector: 'app-root',
  imports: [FeatureFlagDirective],
  template: `<p *featureFlag="'beta'; else off">on</p>
    <ng-template #off>off</ng-template>`,
})
class Switch {}

const routes = [
  {
    path: 'beta',
    component: Beta,
    canActivate: [featureFlagGuard],
    data: { requiredFeatureFlag: 'beta' },
  },
  { path: '', children: [] },
];

describe('start-up', () => {
  it('admits a deep link under blocking initial navigation once the source says on (A1)', async () => {
    const location = new SpyLocation();
    location.setInitialPath('/beta');
    await startApp([
      { provide: Location, useValue: location },
      provideRouter(routes, withEnabledBlockingInitialNavigation()),
      provideFeatureFlags({ source: () => after(200, { beta: true }) }),
    ]).then(({ app }) => app.whenStable());
    expect(pageText()).toBe('beta page');
  });

  it('starts on defaults at the timeout, and takes the late answer (A2)', async () => {
    jest.useFakeTimers();
    const starting = startApp(
      [
        provideFeatureFlags({
          source: () => after(500, { beta: true }),
          defaults: { beta: false },
          timeout: 100,
        }),
      ],
      Switch,
    );
    await pass(99);
    expect(pageText()).toBe('');
    await pass(1);
    const { flags } = await starting;
    expect([pageText(), flags.status()]).toEqual(['off', 'fallback']);
    await pass(420);
    expect([pageText(), flags.status(), flags.error()]).toEqual(['on', 'ready', undefined]);
  });

  it.each([true, false])(
    'pays the timeout once for three guarded navigations, blocking %p (A3)',
    async (blocking) => {
      jest.useFakeTimers();
      const starting = startApp([
        provideRouter(routes),
        provideFeatureFlags({ source: never, defaults: ['beta'], timeout: 1000, blocking }),
      ]);
      const admitted: boolean[] = [];
      starting.then(async ({ get }) => {
        for (const n of [1, 2, 3]) admitted.push(await get(Router).navigateByUrl(`/beta?n=${n}`));
      });
      await pass(999);
      expect(admitted).toEqual([]);
      await pass(50);
      expect(admitted).toEqual([true, true, true]);
    },
  );

  it('renders at once when not blocking', async () => {
    const { flags } = await startApp(
      [provideFeatureFlags({ source: never, blocking: false })],
      Switch,
    );
    expect([pageText(), flags.status()]).toEqual(['off', 'loading']);
  });

  it.each([false, true])(
    'loads with an interceptor that injects the service, interceptors %p (A4)',
    async (interceptors) => {
      const server = await startServer({ body: { beta: true } });
      const interceptor = (request: any, next: any) =>
        next(request.clone({ setHeaders: { 'x-status': inject(FeatureFlagService).status() } }));
      const { flags } = await startApp(
        [
          provideHttpClient(withFetch(), withInterceptors([interceptor])),
          provideFeatureFlags({ source: httpSource(server.url, { interceptors }) }),
        ],
        Switch,
      );
      expect([pageText(), flags.error()]).toEqual(['on', undefined]);
      expect(server.requests[0].headers['x-status']).toBe(interceptors ? 'loading' : undefined);
    },
  );

  it('lets the context come from a service that itself reads flags (A4)', async () => {
    @Injectable({ providedIn: 'root' })
    class Auth {
      usesSso = inject(FeatureFlagService).isFeatureEnabled('sso');
      user = { id: 'beta' };
    }
    await startApp(
      [
        provideFeatureFlags({
          source: ({ user }) => [user!.id],
          context: () => ({ user: inject(Auth).user }),
        }),
      ],
      Switch,
    );
    expect(pageText()).toBe('on');
  });

  it('sends a user and a URL that are known only later in the first request (A5)', async () => {
    const server = await startServer({ body: { beta: true } });
    const source = httpSource(({ user }) => after(20, `${server.url}?u=${user!.id}`), {
      headers: () => after(5, { authorization: 't' }),
    });
    await startApp(
      [provideFeatureFlags({ source, context: () => after(20, { user: { id: 7 } }) })],
      Switch,
    );
    expect(server.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
      ['/flags.json?u=7', 't'],
    ]);
    expect(pageText()).toBe('on');
  });

  it.each([
    ['user', { source: () => ['beta'], context: never }, 'context was not known'],
    ['URL', { source: httpSource(never) }, 'timed out'],
  ])('holds the deadline when the %s never comes (A5)', async (_, options, cause) => {
    const { flags } = await startApp([provideFeatureFlags({ ...options, timeout: 30 })], Switch);
    expect([pageText(), flags.status()]).toEqual(['off', 'fallback']);
    expect(flags.error()?.message).toContain(cause);
  });

  it('works through FeatureFlagModule.forRoot', async () => {
    await startApp(
      [
        importProvidersFrom(
          FeatureFlagModule.forRoot({ source: () => after(10, ['beta']) }),
          FeatureFlagModule,
        ),
      ],
      Switch,
    );
    expect([pageText(), logged.errors]).toEqual(['on', []]);
  });

  it('loads when provided below the root, where no initializer runs', async () => {
    const injector = createEnvironmentInjector(
      [provideFeatureFlags({ source: () => ['a'] })],
      TestBed.inject(EnvironmentInjector),
    );
    const flags = injector.get(FeatureFlagService);
    await flags.whenReady();
    expect(flags.isFeatureEnabled('a')).toBe(true);
  });
});

describe('set-up mistakes', () => {
  it('says what to add when flags are not set up', () => {
    TestBed.inject(FeatureFlagService);
    expect(logged.errors).toEqual([expect.stringMatching(/not set up.*provideFeatureFlags/)]);
  });

  it('says what to remove when they are set up twice', () => {
    TestBed.configureTestingModule({
      imports: [FeatureFlagModule.forRoot()],
      providers: [provideFeatureFlags()],
    });
    TestBed.inject(FeatureFlagService);
    expect(logged.warnings).toEqual([expect.stringMatching(/twice.*without forRoot/)]);
  });

  it('says so when a lazy part sets them up again', () => {
    setUp();
    createEnvironmentInjector([provideFeatureFlags()], TestBed.inject(EnvironmentInjector));
    expect(logged.warnings).toEqual([expect.stringContaining('twice')]);
  });
});

describe('provideByFlag', () => {
  const built: string[] = [];

  @Injectable()
  class Classic {
    constructor() {
      built.push(new.target.name);
    }
  }

  @Injectable()
  class Fast extends Classic {}

  it.each([
    [true, 'Fast'],
    [false, 'Classic'],
  ])('builds only the chosen class when the flag is %p', (fast, name) => {
    built.length = 0;
    TestBed.configureTestingModule({
      providers: [provideByFlag(Classic, { flag: 'fast', on: Fast, off: Classic })],
    });
    setUp({ defaults: { fast } });
    expect(TestBed.inject(Classic).constructor.name).toBe(name);
    expect(built).toEqual([name]);
  });
});
