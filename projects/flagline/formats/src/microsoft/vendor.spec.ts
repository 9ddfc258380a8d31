import {
  ConfigurationObjectFeatureFlagProvider,
  FeatureManager,
} from '@microsoft/feature-management';
import fc from 'fast-check';
import {
  definition,
  EPOCH,
  HOUR,
  moment,
  person,
  recurringWindow,
} from './spec-support/arbitraries';
import { read, schema2 } from './spec-support/documents';

const vendorFor = (document) =>
  new FeatureManager(new ConfigurationObjectFeatureFlagProvider(document));

describe("microsoft, against Microsoft's own library", () => {
  beforeEach(() => {
    jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] });
    jest.spyOn(console, 'warn').mockImplementation();
  });
  afterEach(() => jest.useRealTimers());

  it('gives every user the same state, variant and value', async () => {
    const visits = fc.array(fc.tuple(person, moment), { minLength: 4, maxLength: 4 });
    const property = fc.asyncProperty(definition, visits, async (flag, visits) => {
      const flags = read(JSON.stringify(schema2(flag)));
      const vendor = vendorFor(schema2(flag));
      for (const [user, now] of visits) {
        jest.setSystemTime(now);
        const context = user && { userId: user.id, groups: user.groups };
        const enabled = await vendor.isEnabled(flag.id, context);
        const variant = await vendor.getVariant(flag.id, context);
        const ours = flags.evaluate(flag.id, { user }, now);
        expect([ours.enabled, ours.variant, ours.value]).toEqual([
          enabled,
          variant?.name,
          variant?.configuration ?? enabled,
        ]);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 1000 });
  }, 60_000);

  it('opens and closes a recurring window at the same moments', async () => {
    const property = fc.asyncProperty(recurringWindow, async (parameters) => {
      const conditions = { client_filters: [{ name: 'Microsoft.TimeWindow', parameters }] };
      const document = schema2({ id: 'Beta', enabled: true, conditions });
      const [flags, vendor] = [read(document), vendorFor(document)];
      const differing: string[] = [];
      for (let now = EPOCH; now < EPOCH + 1300 * HOUR; now += HOUR) {
        jest.setSystemTime(now);
        const expected = await vendor.isEnabled('Beta');
        if (flags.isEnabled('Beta', {}, now) !== expected) differing.push(new Date().toJSON());
      }
      expect(differing).toEqual([]);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  }, 60_000);
});
