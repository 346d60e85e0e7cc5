// A made-up incident in mid-flow, for looking at full screens. Nobody in it is real.
import { linkTo } from "./link.js";
import { controlFacility, tag } from "./stations.js";

const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();
const incident = (records) =>
  records.map((record, place) => {
    const isTriage = record.do === "tag" || record.do === "ribbon";
    return { incident: "East Avenue", ...(isTriage && { at: minutesAgo(24 - place) }), ...record };
  });

/** Ends with the tablet's link down, a request that Control has not heard, and one category in dispute. */
export async function eastAvenue(t) {
  const control = await controlFacility(t, "--name", "Shasta Control");
  const link = await linkTo(t, control);
  const [tablet, other] = [await control.tablet(link.url), await control.tablet()];
  const person = (age, sex, injury) => ({ age, sex, injury });
  const move = (tags, area) => tags.map((tag) => ({ do: "move", tag, area }));

  await tablet.record(
    ...incident([
      { do: "open_incident", plan: "region-3", nature: "trauma", location: "Highway 99 at East Avenue" },
      tag("CA001234", "immediate", person(41, "f", "head")),
      tag("CA002345", "immediate", person(52, "m", "chest")),
      tag("CA004410", "immediate", person(27, "m", "multi-system, trapped, long extrication expected")),
      tag("CA004411", "delayed", person(34, "f", "leg fracture")),
      tag("CA004412", "delayed", person(61, "m", "back pain")),
      tag("CA004413", "minor", person(19, "f", "cuts")),
      tag("CA004414", "minor", { ...person(8, "m", "bruises"), name: "Sample Patient" }),
      tag("CA004415", "minor"),
      tag("CA004416", "delayed"),
      { do: "ribbon", category: "minor" },
      { do: "ribbon", category: "minor" },
      tag("CA004420", "deceased"),
      ...move(["CA004412"], "delayed"),
      ...move(["CA004413", "CA004414"], "minor"),
      ...move(["CA001234", "CA002345", "CA004411"], "loading"),
      { do: "count_tarps", immediate: 1, delayed: 2, minor: 6 },
      { do: "stage_unit", unit: "LifeFlight 1", mode: "air" },
      { do: "stage_unit", unit: "CalStar 1", mode: "air" },
      { do: "stage_unit", unit: "Medic 12", agency: "Sample Ambulance", kind: "ALS" },

      { do: "treat", tag: "CA004411", treatment: "tourniquet", note: "left thigh", at: minutesAgo(14) },
      { do: "vitals", tag: "CA004411", vitals: { respirations: 22, pulse: 118, systolic: 102, diastolic: 64 } },
      { do: "describe", tag: "CA004420", name: "Sample Decedent", found_at: "driver's seat, blue pickup" },
      { do: "link_family", tag: "CA004414", with: "CA004411" },
      { do: "post", kind: "location", name: "Staging", value: "East Avenue on-ramp" },
      { do: "post", kind: "helispot", name: "H-1", value: "Southbound lanes" },
      { do: "request_resource", kind: "units", item: "ALS ambulance", quantity: 2 },
      { do: "request_resource", kind: "supplies", item: "Backboards", quantity: 6 },
      { do: "receive_resource", kind: "supplies", item: "Backboards", quantity: 4 },
      { do: "stage_unit", unit: "Medic 7" },
      { do: "request_destination", tags: ["CA001234", "CA002345", "CA004411", "CA004412"] },
    ]),
  );
  await tablet.sync();
  await control.record(
    ...incident([
      { do: "report_capacity", hospital: "Mercy Redding", immediate: 2, delayed: 1, minor: 10 },
      { do: "report_capacity", hospital: "Shasta Regional", immediate: 1, delayed: 0, minor: 10 },
      { do: "assign_destination", tags: ["CA001234"], hospital: "Shasta Regional" },
      { do: "assign_destination", tags: ["CA002345"], hospital: "Mercy Redding" },
    ]),
  );
  await other.sync();
  await other.record(
    ...incident([
      { do: "retriage", tag: "CA004416", category: "minor" },
      { do: "take_positions", positions: ["group_supervisor", "medcomm"], by: "Sample Medic" },
    ]),
  );
  await other.sync();
  await tablet.record(...incident([{ do: "retriage", tag: "CA004416", category: "delayed" }]));
  await tablet.sync();
  await tablet.record(...incident([{ do: "depart", tags: ["CA001234"], unit: "LifeFlight 1", eta_minutes: 5 }]));
  await tablet.sync();
  link.down();
  await tablet.record(...incident([{ do: "request_destination", tags: ["CA004413"] }]));
  return { control, tablet };
}
