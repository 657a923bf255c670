const { paths } = require('./tsconfig.base.json').compilerOptions;

const swc = {
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, useDefineForClassFields: false },
  },
};

module.exports = {
  testEnvironment: 'node',
  roots: ['apps', 'libs', 'test'],
  testMatch: ['**/*.spec.ts'],
  // The suites that need a cluster, a browser or a registry have their own commands.
  testPathIgnorePatterns: ['<rootDir>/test/(cluster|console|package)/'],
  testTimeout: 120_000,
  maxWorkers: 2,
  // A worker with a large heap takes longer than the default half second to exit.
  workerGracefulExitTimeout: 10_000,
  transformIgnorePatterns: ['/node_modules/(?!jose|content-disposition)'],
  transform: { '\\.[jt]s$': ['@swc/jest', swc] },
  moduleNameMapper: Object.fromEntries(
    Object.entries(paths).map(([alias, [file]]) => [
      `^${alias.replace('*', '(.+)')}$`,
      `<rootDir>/${file.replace('*', '$1')}`,
    ]),
  ),
};
