/** More than the station accepts, so that it is the one to refuse, and little enough to send. */
export const MOST_FILE_BYTES = 16 * 1024 * 1024 + 1024;
