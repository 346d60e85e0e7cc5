// What this browser keeps for when the server is away, so that it outlasts a reload. The phone directory and the plan's
// steps stay. The picture has no names, and goes with the tab or at signing out.
import { createContext } from "svelte";
import type { Fallback, Timestamp } from "../../api/types";
import type { Column } from "../lists/listing.svelte";

export interface Sheet {
  title: string;
  heads: string[];
  rows: string[][];
}

export interface LastKnown {
  at: Timestamp;
  sheets: Sheet[];
}

export const sheetOf = <Item>(title: string, columns: Column<Item>[], items: Item[]): Sheet => ({
  title,
  heads: columns.map(({ head }) => head),
  rows: items.map((item) => columns.map(({ text }) => text(item))),
});

/** A browser may refuse its storage, and the page then has only its memory. */
export function stored<Value>(
  storage: () => Storage,
  name: string,
): { get(): Value | null; set(value: Value | null): void } {
  let own: Value | null = null;
  return {
    get(): Value | null {
      try {
        return own ?? (JSON.parse(storage().getItem(name) ?? "null") as Value | null);
      } catch {
        return null;
      }
    },
    set(value: Value | null): void {
      own = value;
      try {
        if (value === null) storage().removeItem(name);
        else storage().setItem(name, JSON.stringify(value));
      } catch {
        // It is still in memory.
      }
    },
  };
}

let isForgotten = false;
const picture = stored<LastKnown>(() => sessionStorage, "last-known");

export const kept = {
  fallback: stored<Fallback>(() => localStorage, "fallback"),
  picture: picture.get,

  keep(known: LastKnown): void {
    if (!isForgotten) picture.set(known);
  },

  /** Nothing more is kept until `resume`. */
  forget(): void {
    isForgotten = true;
    picture.set(null);
  },

  /** A browser allows a service worker only on a certificate that it trusts. Without one, the open page still works. */
  resume(): void {
    isForgotten = false;
    navigator.serviceWorker?.register("/worker.js").catch((): null => null);
  },
};

/** The console's own, which are newer than what is stored. */
export const [inHand, setInHand] = createContext<{
  readonly isHospital: boolean;
  readonly fallback: Fallback | null;
  readonly known: LastKnown;
}>();
