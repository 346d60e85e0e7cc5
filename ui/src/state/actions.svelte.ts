// Sends commands in the order tapped, and keeps the last one for Undo.
import { ask } from "../api/station";
import type { Command, Receipt, Timestamp } from "../api/types";
import { live } from "./live.svelte";
import { notes } from "./notes.svelte";

interface Circumstances {
  /** Null for a command that belongs to no incident. */
  incident?: string | null;
  /** For something entered late. */
  at?: Timestamp | null;
  by?: string;
  /** Runs if it is saved, as the screens take the news, so that they are drawn once. */
  onSaved?: () => void;
  onFailed?: (error: Error) => void;
}

class Actions {
  /** The last thing saved. It is set only once the station has said that it is on disk. */
  saved: Receipt | null = $state.raw(null);
  undone: boolean = $state(false);
  /** What went wrong with the last tap, and what to do. */
  problem: string | null = $state(null);
  /** Counts this person's own changes, after which a list may move. */
  count: number = $state(0);

  #queue: Promise<unknown> = Promise.resolve();

  /** Resolves to null if it was not saved; `problem` then says why. */
  act(command: Command, circumstances: Circumstances = {}): Promise<Receipt | null> {
    return this.#send(command, circumstances, (receipt): void => {
      if (receipt.entries.length) [this.saved, this.undone] = [receipt, false];
      circumstances.onSaved?.();
    });
  }

  /** For what is no command, and is slow enough that the next tap must not wait behind it. */
  async apart(save: (by: string) => Promise<Receipt>): Promise<Receipt | null> {
    const before = this.saved;
    this.problem = null;
    try {
      const receipt = await save(notes.get("person", ""));
      await live.refresh().catch((): null => null);
      // Undo is for the last thing tapped.
      if (this.saved === before) [this.saved, this.undone] = [receipt, false];
      return receipt;
    } catch (error) {
      this.problem = (error as Error).message;
      return null;
    }
  }

  /** For word that something has been seen. It leaves the receipt and Undo alone, and if it fails the thing still shows. */
  async quietly(command: Command, incident: string | null): Promise<void> {
    await ask("act", { incident: incident ?? undefined, by: notes.get("person", ""), command }).catch((): null => null);
  }

  /** Undoes the last thing saved, or restores it. */
  async takeBack(): Promise<void> {
    const { saved, undone } = this;
    if (!saved) return;
    const { entries, incident } = saved;
    await this.#send(undone ? { restore: { entries } } : { undo: { entries } }, { incident }, (): void => {
      if (this.saved === saved) this.undone = !undone;
    });
  }

  forget(): void {
    [this.saved, this.undone, this.problem] = [null, false, null];
  }

  #send(
    command: Command,
    { incident = live.incident, at, by = notes.get("person", ""), onFailed }: Circumstances,
    onSaved: (receipt: Receipt) => void,
  ): Promise<Receipt | null> {
    // Now, and not when it is saved: by then the refusal on screen may be a later tap's, and unread.
    this.problem = null;
    const sent = this.#queue.then(async (): Promise<Receipt | null> => {
      try {
        const order = { incident: incident ?? undefined, at: at ?? undefined, by, command };
        return await live.act(order, (receipt): void => {
          this.count += 1;
          onSaved(receipt);
        });
      } catch (error) {
        this.problem = (error as Error).message;
        onFailed?.(error as Error);
        return null;
      }
    });
    this.#queue = sent;
    return sent;
  }
}

export const actions = new Actions();
