import { ask, saveFile, type Question } from "../api/station";
import type { File } from "../api/types";

/** Resolves to words for the screen, or to null if the person thought better of it. */
export async function save({ name, file }: File): Promise<string | null> {
  return (await saveFile(name, file)) ? `Saved ${name}` : null;
}

export const saveExport = async (wanted: Question<"export">): Promise<string | null> =>
  save(await ask("export", wanted));
