export * from './fixtures/accounts.ts';
export * from './fixtures/flags.ts';
export * from './fixtures/tokens.ts';
export * from './fixtures/transactions.ts';
