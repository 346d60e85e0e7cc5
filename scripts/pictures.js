// Makes the manual's pictures and cards, from the programs that `make build` made: pictures.js [PART...]
import { scoped } from "../tests/parts/stations.js";
import { cards } from "./pictures/cards.js";
import { busyConsole, firstConsole } from "./pictures/console.js";
import { busyTablet, firstTablet } from "./pictures/tablet.js";

/** The cards come last, since they show the tablet's pictures. */
const PARTS = {
  "first-tablet": firstTablet,
  "busy-tablet": busyTablet,
  "first-console": firstConsole,
  "busy-console": busyConsole,
  cards,
};

const [named, known] = [process.argv.slice(2), Object.keys(PARTS)];
if (named.some((name) => !known.includes(name))) {
  console.error(`The parts are ${known.join(", ")}.`);
  process.exit(2);
}
for (const name of named.length ? named : known) await scoped(PARTS[name]);
