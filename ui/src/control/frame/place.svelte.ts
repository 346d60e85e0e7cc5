// Where in the console the person is.
import type { IncidentId } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { live } from "../../state/live.svelte";

export const INCIDENT = "incident";
export const DOWN = "If this is down";
export const WALL = "Wall board";
export const DISPATCH = "Dispatch";
export const RESOURCES = "Resources";
export const DISASTER = "Disaster";
export const READINESS = "Readiness";
export const FORMS = "Forms";
export type Tab = "Requests" | "Patients" | "Transport log" | "To check" | "HICS 214 log";

export interface Addressee {
  incident: IncidentId;
  to: string;
  words: string;
}

class Place {
  /** Null is the role's first page. */
  page: string | null = $state(null);
  tab: Tab = $state("Requests");
  /** Set while the operator is looking at a closed incident on purpose. */
  isLookingBack: boolean = $state(false);
  /** Set while an incident's forms or review are open, so that its closing does not bring up another. */
  isAtPapers: boolean = $state(false);
  /** The part of the page that is to take the keyboard, once it is there. */
  wanted: "list" | "room" | "message" | "find" | null = $state(null);
  /** Messages that are half written, and whom each is for: one for each incident at the desk, and one at a hospital. */
  drafts: Record<string, { text: string; choice: Addressee | null }> = $state({});
  /** The incident that the Dispatch and Disaster pages show. */
  subject: IncidentId | null = $state(null);
  /** What the desk is looking for. It follows from one incident to the next. */
  finding: string = $state("");

  get isWriting(): boolean {
    return !!document.querySelector<HTMLInputElement>("input[aria-label=Message]")?.value;
  }

  async switchTo(incident: IncidentId): Promise<void> {
    // Undo must never reach into an incident that is not on screen.
    if (incident !== live.scene?.id) actions.forget();
    await live.choose(incident).catch((): null => null);
  }

  async showIncident(incident: IncidentId, tab: Tab = "Requests"): Promise<void> {
    if (live.lost && incident !== live.scene?.id) {
      actions.problem = "Until the server is back, only that incident's totals are known. They follow the directory.";
      return void (this.page = DOWN);
    }
    this.isLookingBack = !live.board?.open.some(({ id }) => id === incident);
    await this.switchTo(incident);
    [this.page, this.tab] = [INCIDENT, tab];
  }

  /** Call this as a component is made. */
  offer(part: Place["wanted"], take: () => void): void {
    $effect(() => {
      if (this.wanted !== part) return;
      this.wanted = null;
      take();
    });
  }
}

export const place = new Place();
