// A hospital's own view, kept current for as long as its page is open.
import { createContext } from "svelte";
import { ask } from "../../api/station";
import type { Expecting, HospitalPage, IncidentId, Message } from "../../api/types";
import { everyTenSeconds } from "../../state/clock.svelte";
import { watched } from "../../state/live.svelte";
import { sheetOf, type Sheet } from "../down/kept";
import { onScan } from "../frame/keys.svelte";
import { door } from "./door.svelte";
import { PAPER_COLUMNS, ownPatients, type Own } from "./own";

interface Followed {
  readonly hospital: string;
  /** Null until it is known. */
  readonly view: HospitalPage | null;
  readonly patients: Own[] | null;
  readonly messages: [IncidentId, string, Message][];
}

const [followed, setFollowed] = createContext<Followed>();
export { followed };

export const nameOf = ({ drill, name }: Expecting): string => `${drill ? "DRILL · " : ""}${name}`;

/** Returns what gives the picture for when the server is away. */
export function followHospital(hospital: string): () => Sheet[] {
  const view = watched(() => (everyTenSeconds(), ask("receiving", {})));
  const patients: Own[] | null = $derived(view.current && ownPatients(view.current));
  const incidents: string = $derived(JSON.stringify(view.current?.incidents.map((one) => [one.id, nameOf(one)]) ?? []));
  const messages = watched(async () => {
    const all = JSON.parse(incidents) as [IncidentId, string][];
    const each = all.map(async ([incident, name]) =>
      (await ask("messages", { incident })).map((message): [IncidentId, string, Message] => [
        incident,
        all.length > 1 || name.startsWith("DRILL") ? `, ${name}` : "",
        message,
      ]),
    );
    return (await Promise.all(each)).flat();
  });
  setFollowed({
    hospital,
    get view() {
      return view.current;
    },
    get patients() {
      return patients;
    },
    get messages() {
      return messages.current ?? [];
    },
  });
  // On every page, whatever has the focus.
  onScan((tag) => door.scan(hospital, tag));
  return () => (patients?.length ? [sheetOf("Your patients", PAPER_COLUMNS, patients)] : []);
}
