// The pages that each role is offered. The server decides what it may have.
import type { Component } from "svelte";
import type { Account } from "../../api/types";
import type { IconName } from "../../parts/icons";
import Dispatch from "../dispatch/Dispatch.svelte";
import Down from "../down/Down.svelte";
import HospitalMessages from "../hospital/HospitalMessages.svelte";
import OurDisaster from "../hospital/OurDisaster.svelte";
import OurRoom from "../hospital/OurRoom.svelte";
import OurStatus from "../hospital/OurStatus.svelte";
import OwnForms from "../hospital/OwnForms.svelte";
import Receiving from "../hospital/Receiving.svelte";
import Incidents from "../incident/Incidents.svelte";
import Field from "../network/Field.svelte";
import Network from "../network/Network.svelte";
import Situations from "../network/Situations.svelte";
import Wall from "../network/Wall.svelte";
import Accounts from "../office/Accounts.svelte";
import Callouts from "../office/Callouts.svelte";
import Invitations from "../office/Invitations.svelte";
import Neighbours from "../office/Neighbours.svelte";
import Password from "../office/Password.svelte";
import Plans from "../office/Plans.svelte";
import Tablets from "../office/Tablets.svelte";
import Reunification from "../reunification/Reunification.svelte";
import { controls } from "../roles";
import Disaster from "../support/Disaster.svelte";
import ReadinessPage from "../support/ReadinessPage.svelte";
import Resources from "../support/Resources.svelte";
import { DISASTER, DISPATCH, DOWN, FORMS, READINESS, RESOURCES, WALL } from "./place.svelte";

export interface Page {
  name: string;
  /** A setting has none. */
  icon: IconName | null;
  page: Component<Record<string, never>>;
}

/** On a phone, what stands beside a hospital's list gets pages of its own. */
export function pagesFor(account: Account, isNarrow: boolean): Page[] {
  const { role, reunification } = account;
  const [isHospital, isAdministrator] = [role === "hospital", role === "administrator"];
  const all: [string, Page["icon"], Page["page"], boolean][] = [
    ["Patients", "transport", Receiving, isHospital],
    ["Our room", "hospital", OurRoom, isHospital && isNarrow],
    ["Messages", "message", HospitalMessages, isHospital && isNarrow],
    ["Our status", "vitals", OurStatus, isHospital],
    [FORMS, "form", OwnForms, isHospital],
    ["Incidents", "incidents", Incidents, controls(account)],
    ["Hospitals", "hospital", Network, controls(account)],
    [DISPATCH, "phone", Dispatch, controls(account) || role === "dispatch"],
    ["Overview", "review", Situations, !isHospital],
    [RESOURCES, "supply", Resources, role !== "dispatch"],
    [DISASTER, "disaster", isHospital ? OurDisaster : Disaster, role !== "dispatch"],
    [READINESS, "readiness", ReadinessPage, controls(account)],
    [WALL, "wall", Wall, !isHospital],
    ["Reunification", "people", Reunification, reunification],
    ["Field", "tablets", Field, controls(account)],
    [DOWN, "unlinked", Down, true],
    ["Tablets", null, Tablets, isAdministrator],
    ["Invite hospitals", null, Invitations, isAdministrator],
    ["Accounts", null, Accounts, isAdministrator],
    ["Email, webhooks", null, Callouts, isAdministrator],
    ["Neighbors", null, Neighbours, isAdministrator],
    ["Plans", null, Plans, isAdministrator],
    ["Password", null, Password, true],
  ];
  return all.flatMap(([name, icon, page, isShown]) => (isShown ? { name, icon, page } : []));
}
