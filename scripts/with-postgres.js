// Runs tests with every Control Facility kept in a PostgreSQL that is started for them: with-postgres.js COMMAND...
import { startPostgres } from "../tests/parts/postgres.js";
import { scoped, start } from "../tests/parts/stations.js";

await scoped(async (t) => {
  const env = { ...process.env, TARPLINE_TEST_POSTGRES: (await startPostgres(t)).url };
  const [program, ...words] = process.argv.slice(2);
  process.exitCode = (await start(t, program, words, { env, stdio: "inherit" }).exited) === 0 ? 0 : 1;
});
