import type { Component } from "svelte";
import OldIncidents from "../more/OldIncidents.svelte";
import ReadinessPage from "../more/ReadinessPage.svelte";
import type { LinkPanel } from "../place.svelte";
import Carry from "./Carry.svelte";
import Link from "./Link.svelte";
import Move from "./Move.svelte";
import Nearby from "./Nearby.svelte";
import Pair from "./Pair.svelte";
import Status from "./Status.svelte";

export const LINK_PANELS: Record<LinkPanel, Component<Record<string, never>>> = {
  link: Link,
  move: Move,
  nearby: Nearby,
  pair: Pair,
  carry: Carry,
  stations: Status,
  readiness: ReadinessPage,
  "old-incidents": OldIncidents,
};
