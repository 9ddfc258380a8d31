export * from './private-api';
