import type { Board } from "../../api/types";
import { counted } from "../../parts/words";
import { time } from "../../state/clock.svelte";

/** The link's state in two lines. "Delivered" is said only of what the Control Facility has confirmed. */
export function linkInWords({ link, control_name, is_guest, incident }: Board): [string, string] {
  const [count, photos] = [link.waiting + link.for_hosts, incident?.photos_unsent];
  const waiting = count ? `${count} unsent` : photos ? `${counted(photos, "photo")} to go` : "all delivered";
  const shared = link.only_here ? `${link.only_here} on this tablet only` : "All on another tablet";
  if (link.state === "unenrolled") {
    const why = is_guest ? "The host is not enrolled" : "Not enrolled with Control";
    if (link.nearby) return [`${link.nearby} nearby · no Control`, shared];
    return link.only_here < link.waiting ? ["No link · no Control", shared] : ["On this tablet only", why];
  }
  if (link.state === "linked")
    return [
      `Linked · ${waiting}`,
      link.for_hosts
        ? `${link.for_hosts} for another agency`
        : link.stand_in
          ? `${link.stand_in}, standing in`
          : (control_name ?? "Control"),
    ];
  if (link.trouble) return [`Link fault · ${waiting}`, "Tap for the cause"];
  if (link.nearby)
    return [
      `${link.nearby} nearby · ${waiting}`,
      link.waiting ? shared : photos ? "Control has the rest" : "Control has it all",
    ];
  return [
    `No link · ${waiting}`,
    link.reached_at === null ? "Control not reached yet" : `Control last reached ${time(link.reached_at)}`,
  ];
}

export function deliveryInWords(board: Board): string {
  const { for_hosts } = board.link;
  const owed = `${counted(for_hosts, "record")} for another agency ${for_hosts === 1 ? "has" : "have"} not reached it.`;
  return for_hosts ? `${owed} Of your own: ${ownDelivery(board)}` : ownDelivery(board);
}

function ownDelivery({ link: { state, waiting, only_here }, is_guest, incident }: Board): string {
  const photos = incident?.photos_unsent ?? 0;
  const owed = `${counted(photos, "photo")} ${photos === 1 ? "has" : "have"} not reached Control. Photos go last, and only by a link.`;
  if (!waiting && photos) return `Control has confirmed every record. ${owed}`;
  if (!waiting && state !== "unenrolled") return "Control has confirmed everything on this tablet.";
  if (!waiting) return "Everything works without Control. Enroll to share it.";
  const enrol = is_guest ? "They will go once the host has enrolled." : "Enroll to send them.";
  return [
    `${counted(waiting, "record")} saved on this tablet ${waiting === 1 ? "has" : "have"} not reached Control.`,
    only_here ? `On no other tablet: ${only_here}.` : "Another tablet has them too.",
    state === "unenrolled" ? enrol : "They go by themselves when there is a link.",
    ...(photos ? [owed] : []),
  ].join(" ");
}
