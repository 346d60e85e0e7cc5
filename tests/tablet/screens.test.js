// With SCREENSHOTS naming a folder, each screen is saved there.
import { test } from "node:test";
import { SIZES } from "../parts/screen.js";
import { keepsItsRules } from "../parts/tour.js";

for (const view of ["wide", "tall"])
  test(`the field screens keep their rules by day and by night, at ${SIZES[view].join(" by ")}`, (t) =>
    keepsItsRules(t, view));
