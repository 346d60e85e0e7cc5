import { highway, HIGHWAY, labelOf, onHighway, tagOf } from "../../tests/parts/highway.js";
import { region, SIZES } from "../../tests/parts/screen.js";
import { Station } from "../../tests/parts/stations.js";
import { button, firstPage, shoot } from "./shoot.js";

/** Follows docs/field/README.md. */
export async function firstTablet(t) {
  const tablet = await firstPage(t, (await new Station(t).serve("station")).link);
  await tablet.tap("Ventura County");
  await shoot(tablet, "start");
  await tablet.tap("12 patients");
  await tablet.tap("Tag DRILL1001");
  await shoot(tablet, "drill");
  await tablet.tap("Delayed", region("Category"));
  await tablet.sees("Triaged Delayed");
  await tablet.tap("Undo");
  await tablet.sees("Undone");
  await tablet.tap("Restore");
  await tablet.tap("This drill", region("Drill"));
  await tablet.tap("End the drill, and score it");
  await tablet.tap("Leave the drill");
}

/** The numbers on a picture are those of the steps in its page and on its card. */
export async function busyTablet(t) {
  const { tablet: station } = await highway(t);
  const tablet = await firstPage(t, (await station.serve("station")).link);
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
  await shoot(tablet, "triage", {
    steps: [
      [button("Scan a tag"), 0.85, 0],
      [region("Category"), 0.5, 0.5],
      [`${region(`About ${labelOf(5)}`)} button`, 0.1, 0.5],
    ],
  });
  await tablet.go("Tarps");
  await tablet.pick(labelOf(4));
  await shoot(tablet, "tarps");
  await tablet.open(labelOf(0));
  await shoot(tablet, "patient");
  await tablet.go("MEDCOMM");
  await tablet.pick(labelOf(3));
  await tablet.tap("LRHMC", region("Hospitals"));
  await shoot(tablet, "medcomm", {
    steps: [
      [button("Request destinations"), 0.5, -0.1],
      [button("Control has not received this"), 0.9, -0.2],
      [`${region("Answered")} .tile >> nth=-1`, 1.3, 0.5],
      [button("Heard by radio"), 0.11, 0.5],
    ],
  });
  await tablet.go("Transport");
  await tablet.pick(labelOf(0), labelOf(1));
  await tablet.tap("Medic 432", region("Units"));
  await shoot(tablet, "transport", {
    steps: [
      [`${region("Ready, with a hospital")} .tile >> nth=-1`, 1.3, 0.5],
      [`${region("Units")} ${button("Medic 432")}`, 0.9, 0.15],
      [`${region("This trip")} ${button("To VCMC")}`, 0.8, 0.5],
      [button("Depart now"), 0.92, 0.2],
    ],
  });
  await station.record(...onHighway({ do: "request_resource", kind: "units", item: "ALS ambulance", quantity: 4 }));
  await tablet.more("Command");
  await shoot(tablet, "command");
  await tablet.more("Night mode");
  await tablet.page.setViewportSize({ width: SIZES.phone[0], height: SIZES.phone[1] });
  await tablet.go("Transport");
  await shoot(tablet, "phone-at-night");
}
