import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../tests/parts/stations.js";
import { firstPage } from "./shoot.js";

const CARDS = join(root, "docs/cards");

/** Prints each card's HTML to a PDF beside it. */
export async function cards(t) {
  const { page } = await firstPage(t, "about:blank");
  for (const name of readdirSync(CARDS).filter((name) => name.endsWith(".html"))) {
    await page.goto(pathToFileURL(join(CARDS, name)).href);
    const pdf = await page.pdf({ preferCSSPageSize: true, tagged: true });
    assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, 1, `${name} must fit on one page`);
    const path = `docs/cards/${name.replace(/html$/, "pdf")}`;
    writeFileSync(join(root, path), pdf);
    console.log(path);
  }
}
