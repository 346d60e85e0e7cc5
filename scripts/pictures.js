// Makes the pictures in docs/images, from the programs that `make build` made.
import { join } from "node:path";
import { browse, setUpConsole } from "../tests/parts/chromium.js";
import { DESK, hospital, PHONE } from "../tests/parts/console.js";
import { highway, HIGHWAY, labelOf, tagOf } from "../tests/parts/highway.js";
import { region, SIZES } from "../tests/parts/screen.js";
import { inIncident, stadium, STADIUM } from "../tests/parts/stadium.js";
import { root, scoped, Station } from "../tests/parts/stations.js";

async function shoot({ page }, name) {
  await page.waitForTimeout(1200);
  await page.screenshot({ path: join(root, "docs/images", `${name}.png`) });
}

await scoped(async (t) => {
  const { tablet: station } = await highway(t);
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join(HIGHWAY);
  for (const [number, color] of [
    [34, "Minor"],
    [5, "Immediate"],
  ]) {
    await tablet.scan(tagOf(number));
    await tablet.sees("Already tagged");
    await tablet.tap(color, region("Category"));
    await tablet.sees(`${labelOf(number)} Triaged`);
  }
  await shoot(tablet, "triage");
  await tablet.go("Tarps");
  await tablet.pick(labelOf(4));
  await shoot(tablet, "tarps");
  await tablet.open(labelOf(0));
  await shoot(tablet, "patient");
  await tablet.go("MEDCOMM");
  await tablet.pick(labelOf(3));
  await tablet.tap("LRHMC", region("Hospitals"));
  await shoot(tablet, "medcomm");
  await tablet.go("Transport");
  await tablet.pick(labelOf(0), labelOf(1));
  await tablet.tap("Medic 432", region("Units"));
  await shoot(tablet, "transport");
  await tablet.more("Night mode");
  await tablet.page.setViewportSize({ width: SIZES.phone[0], height: SIZES.phone[1] });
  await tablet.go("Transport");
  await shoot(tablet, "phone-at-night");

  const { control, tablet: scene } = await stadium(t);
  await scene.record(
    ...inIncident(STADIUM, { do: "message", to: "control", text: "Use Harbor Boulevard for all units." }),
  );
  await scene.serve("station");
  const [desk, vcmc] = [await setUpConsole(t, control, DESK), await hospital(t, control, "VCMC")];
  await control.record(
    ...inIncident(
      STADIUM,
      { do: "poll_capacity", hospitals: ["OVCH", "SVH"] },
      { do: "message", to: "VCMC", text: "Can you take one more Immediate?" },
    ),
  );
  await desk.tap(STADIUM, "nav");
  await desk.sees("Medic 662");
  await shoot(desk, "console");
  await shoot(vcmc, "hospital");
  await vcmc.page.setViewportSize({ width: PHONE[0], height: PHONE[1] });
  await shoot(vcmc, "hospital-phone");

  const learner = await browse(t, (await new Station(t).serve("station")).link);
  await learner.tap("12 patients");
  await learner.tap("Tag DRILL1001");
  await shoot(learner, "drill");
});
