const cleanups = [];
afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

/** Has something undone after the test file, before whatever was started earlier. */
export const afterFile = (cleanup) => cleanups.push(cleanup);
