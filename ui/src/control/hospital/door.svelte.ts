// Arrivals at the door. One that cannot be saved stays in view, and is saved with its own time when the server is back.
import { Unanswered } from "../../api/station";
import type { Command, IncidentId, Patient, Timestamp } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { live } from "../../state/live.svelte";
import { stored } from "../down/kept";

export interface Arrival {
  words: string;
  at: Timestamp;
  command: Command;
  incident: IncidentId | null;
  /** Why the server would not take it. Null while it has yet to answer. */
  refusal: string | null;
}

const kept = stored<Arrival[]>(() => sessionStorage, "unsaved-arrivals");

const tagsIn = (command: Command): string[] =>
  "receive_each" in command
    ? command.receive_each.tags
    : "receive" in command && command.receive.tag
      ? [command.receive.tag]
      : [];

/** Only to choose what to show or ask. The server decides whom a tag names. */
export function isCalled({ id, label, tags }: Patient, text: string): boolean {
  const plain = text.toUpperCase().replace(/[\s-]/g, "");
  return (
    text === id ||
    plain === label ||
    tags.some((tag) => plain.endsWith(tag) || (plain.length >= label.length && tag.endsWith(plain)))
  );
}

class Door {
  unsaved: Arrival[] = $state.raw(kept.get() ?? []);
  /** The one that is on its way to the server, which it is too late to take back. */
  resending: Arrival | null = $state.raw(null);

  /** The tag decides which incident it is of. */
  scan(hospital: string, tag: string): Promise<void> {
    return this.log(tag, { receive: { hospital, tag } }, null);
  }

  async log(words: string, command: Command, incident: IncidentId | null): Promise<void> {
    const arrival: Arrival = { words, at: Date.now(), command, incident, refusal: null };
    if (!live.lost) return this.#save(arrival, null);
    // Undo would take back the one before.
    actions.forget();
    this.#replace(arrival, arrival);
  }

  async retry(): Promise<void> {
    if (this.resending) return;
    for (const arrival of this.unsaved.filter(({ refusal }) => !refusal)) {
      // It may have been taken back while those before it were being saved.
      if (!this.unsaved.includes(arrival)) continue;
      this.resending = arrival;
      await this.#save(arrival, arrival.at);
    }
    this.resending = null;
  }

  /** Whether an arrival of theirs is waiting for the server. */
  holds(patient: Patient): boolean {
    return this.unsaved.some(
      ({ command, refusal }) => !refusal && tagsIn(command).some((tag) => isCalled(patient, tag)),
    );
  }

  dismiss(arrival: Arrival): void {
    this.#replace(arrival, null);
  }

  async #save(arrival: Arrival, at: Timestamp | null): Promise<void> {
    await actions.act(arrival.command, {
      incident: arrival.incident,
      at,
      onSaved: () => this.dismiss(arrival),
      // Said here, since the next scan's receipt would take its place at the foot.
      onFailed: (error) => {
        actions.forget();
        // One with no tag may have been saved unheard, and to send it again would count them twice.
        const isRepeatable = error instanceof Unanswered && tagsIn(arrival.command).length > 0;
        this.#replace(arrival, { ...arrival, refusal: isRepeatable ? null : error.message });
      },
    });
  }

  #replace({ words, incident }: Arrival, by: Arrival | null): void {
    const isSame = (other: Arrival): boolean => other.words === words && other.incident === incident;
    const first = this.unsaved.find(isSame);
    this.unsaved = [
      ...this.unsaved.filter((other) => !isSame(other)),
      ...(by ? [{ ...by, at: first?.at ?? by.at }] : []),
    ];
    kept.set(this.unsaved);
  }
}

export const door = new Door();
