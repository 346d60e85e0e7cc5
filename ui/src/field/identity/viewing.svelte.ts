import type { PhotoId } from "../../api/types";

/** It is not saved with the page, so a restart shows no photo that nobody has asked for. */
export const viewing: { photo: PhotoId | null } = $state({ photo: null });
