// The incident that is on the desk, kept current for as long as the console is open.
import { createContext } from "svelte";
import { ask } from "../../api/station";
import type { Figures, IncidentDesk, IncidentId, Message, RequestQueue, Trip } from "../../api/types";
import { everyTenSeconds } from "../../state/clock.svelte";
import { live, watched } from "../../state/live.svelte";
import { sheetOf, type Sheet } from "../down/kept";
import { INCIDENT_COLUMNS, nearestFirst, PATIENT_COLUMNS, ROOM_COLUMNS } from "./columns";

/** Each is null until it is known of this incident. */
interface Followed {
  readonly figures: Figures | null;
  readonly desk: IncidentDesk | null;
  readonly queue: RequestQueue | null;
  readonly trips: Trip[] | null;
  readonly messages: Message[] | null;
}

const [followed, setFollowed] = createContext<Followed>();
export { followed };

/** Returns what gives the picture for when the server is away. */
export function followIncident(): () => Sheet[] {
  const id: IncidentId | undefined = $derived(live.scene?.id);
  function about<Reply>(question: (incident: IncidentId) => Promise<Reply>): () => Reply | null {
    const answer = watched(
      async () => (id ? question(id) : null),
      () => id,
    );
    return () => (answer.isStale ? null : answer.current);
  }
  // A hospital's leaving its page is no change to the picture, so it has to be asked for.
  const desk = about((incident) => (everyTenSeconds(), ask("control_desk", { incident })));
  const queue = about((incident) => ask("requests", { incident }));
  const transport = about((incident) => ask("transport", { incident }));
  const messages = about((incident) => ask("messages", { incident }));
  setFollowed({
    get figures() {
      return live.board?.incident?.figures ?? null;
    },
    get desk() {
      return desk();
    },
    get queue() {
      return queue();
    },
    get trips() {
      return transport()?.trips ?? null;
    },
    get messages() {
      return messages();
    },
  });

  return () => {
    const [open, scene] = [live.board?.open ?? [], live.scene];
    const name = `${scene?.drill ? "DRILL · " : ""}${scene?.incident}`;
    return [
      ...(open.length ? [sheetOf("Open incidents", INCIDENT_COLUMNS, open)] : []),
      ...(scene ? [sheetOf(`${name}: room left`, ROOM_COLUMNS, nearestFirst(scene.hospitals))] : []),
      ...(scene ? [sheetOf(`${name}: patients`, PATIENT_COLUMNS, live.patients)] : []),
    ];
  };
}
