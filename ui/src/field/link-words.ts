import type { Link } from "../api/types";
import { time } from "../state/clock.svelte";

/** The link's state in two lines. "Delivered" is said only of what the Control Facility has confirmed. */
export function linkInWords(link: Link, control: string): [string, string] {
  const waiting = link.waiting ? `${link.waiting} waiting` : "all delivered";
  if (link.state === "unenrolled") return ["On this tablet only", "Not enrolled with Control"];
  if (link.state === "linked") return [`Linked · ${waiting}`, control];
  if (link.trouble) return [`Link fault · ${waiting}`, "Tap for the cause"];
  return [
    `No link · ${waiting}`,
    link.reached_at === null ? "Control not reached yet" : `Control last reached ${time(link.reached_at)}`,
  ];
}
