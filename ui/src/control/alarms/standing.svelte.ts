// The alarms that stand for the signed-in person, and where acknowledging each takes them.
import { ask } from "../../api/station";
import type { Account, Alarm, AlarmKind } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { everyTenSeconds, time } from "../../state/clock.svelte";
import { live, watched } from "../../state/live.svelte";
import { size } from "../../state/size.svelte";
import { DISASTER, DISPATCH, INCIDENT, place, RESOURCES, WALL } from "../frame/place.svelte";
import { putListsInOrder, showListsWhole } from "../lists/listing.svelte";
import { controls, records } from "../roles";
import type { Sounding } from "./sounding";

/** A server that is restarted is back before this. */
const LOST_MILLISECONDS = 4000;
const OF_PATIENTS: AlarmKind[] = ["request", "hospital_closed", "inbound", "inbound_immediate"];

/** Another incident is brought up only when that is asked for. */
const isElsewhere = ({ incident }: Alarm): boolean =>
  !!incident && !!live.scene && incident !== live.scene.id && (place.page ?? INCIDENT) === INCIDENT;

async function goAtDesk({ incident }: Alarm): Promise<void> {
  if (!incident) return;
  await place.showIncident(incident);
  place.wanted = "list";
}

function goAtHospital({ kind }: Alarm): void {
  const ownPage: Partial<Record<AlarmKind, string>> = { poll: "Our room", overload: "Our room", message: "Messages" };
  place.page = kind === "bed_poll" ? "Our status" : (size.isNarrow && ownPage[kind]) || "Patients";
  place.wanted = kind === "poll" ? "room" : "list";
}

/** Null for one that is worked at the desk, or on a hospital's own pages. */
function pageOf({ kind }: Alarm, { role }: Account): string | null {
  if (role === "dispatch") return DISPATCH;
  return kind === "resource" ? RESOURCES : kind === "disaster" ? DISASTER : null;
}

/** Call this as the console is made. */
export function standingAlarms(account: Account): { readonly all: Sounding[]; readonly unsent: string[] } {
  const hasAlarms = records(account);
  const raised = watched(async () => (everyTenSeconds(), hasAlarms ? ask("alarms", {}) : null));
  let isLostUnheard: boolean = $state(false);
  /** While the server is away, an acknowledgment only silences this page. It sounds again when the server is back. */
  let hushed: string[] = $state([]);

  $effect(() => {
    if (!live.lost) return;
    const timer = setTimeout(() => (isLostUnheard = true), LOST_MILLISECONDS);
    return () => (clearTimeout(timer), ([isLostUnheard, hushed] = [false, []]));
  });
  $effect(() => {
    for (const { on_showing, incident } of raised.current?.alarms ?? [])
      if (on_showing) void actions.quietly(on_showing, incident);
  });

  /** Going to it would take someone from patients, or a dispatcher from a call. */
  function isAway(alarm: Alarm): boolean {
    if (account.role === "dispatch") return true;
    const isAtPatients = account.hospital
      ? !place.page || place.page === "Patients"
      : controls(account) && (place.page ?? INCIDENT) === INCIDENT && !!live.scene;
    return pageOf(alarm, account) ? isAtPatients : controls(account) && isElsewhere(alarm);
  }

  async function acknowledge(alarm: Alarm, isToShow = false): Promise<void> {
    const { command, incident, keys, subject, kind } = alarm;
    if (live.lost) return void hushed.push(subject);
    // Nothing is taken from under someone who is in the middle of a form or a message, and a wall board stays one.
    const isBusy =
      document.querySelector("dialog[open]:not([aria-label=Alarms])") || place.page === WALL || place.isWriting;
    const page = pageOf(alarm, account);
    const goes = isToShow || !(isBusy || isAway(alarm));
    if (goes && page) [place.page, place.subject] = [page, incident];
    const going = !goes || page ? null : controls(account) ? goAtDesk(alarm) : goAtHospital(alarm);
    await (command ? actions.quietly(command, incident) : ask("acknowledge_alarm", { keys }).catch((): null => null));
    await going;
    if (!goes || !OF_PATIENTS.includes(kind)) return;
    showListsWhole();
    putListsInOrder();
  }

  const lost: Sounding[] = $derived.by(() => {
    const [title, detail] = ["The server is not answering", `What you see is from ${time(live.heardAt)}.`];
    return isLostUnheard ? [{ subject: "lost", title, detail, acknowledge: () => (isLostUnheard = false) }] : [];
  });
  const all: Sounding[] = $derived([
    ...lost,
    ...(raised.current?.alarms ?? [])
      .filter(({ subject }) => !hushed.includes(subject))
      .map((alarm) => ({
        subject: alarm.subject,
        title: `${alarm.drill ? "DRILL · " : ""}${alarm.title}`,
        detail: place.page === WALL ? "" : alarm.detail,
        acknowledge: () => acknowledge(alarm),
        show: isAway(alarm) ? () => acknowledge(alarm, true) : undefined,
      })),
  ]);
  return {
    get all(): Sounding[] {
      return all;
    },
    get unsent(): string[] {
      return raised.current?.unsent ?? [];
    },
  };
}
