import { ask, saveFile } from "../api/station";
import type { Export, File } from "../api/types";

/** Resolves to words for the screen, or to null if the person thought better of it. */
export async function save({ name, file }: File): Promise<string | null> {
  return (await saveFile(name, file)) ? `Saved ${name}` : null;
}

export const saveExport = async (wanted: Export): Promise<string | null> => save(await ask("export", wanted));
