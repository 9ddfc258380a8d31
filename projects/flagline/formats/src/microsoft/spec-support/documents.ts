import { readFlags } from 'ngx-flagline/core';
import { microsoft } from 'ngx-flagline/formats';

export const read = (document) => readFlags(document, { format: microsoft });

export const schema2 = (...flags) => ({ feature_management: { feature_flags: flags } });

/** Reads one enabled flag, named Beta, with these fields. */
export const readBeta = (fields) => read(schema2({ id: 'Beta', enabled: true, ...fields }));

export const readFilter = (name, parameters) =>
  readBeta({ conditions: { client_filters: [{ name, parameters }] } });

export const user = (id, ...groups) => ({ user: { id, groups } });
