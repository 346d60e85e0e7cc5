// The browser's own notifications, for a page that is behind another window. One stands at a time.
const TAG = "tarpline-alarm";
const isOffered = typeof Notification !== "undefined";

let permission: NotificationPermission = $state(isOffered ? Notification.permission : "denied");

export const notifications = {
  get permission(): NotificationPermission {
    return permission;
  },

  async ask(): Promise<void> {
    permission = await Notification.requestPermission();
  },

  /** Until the function that it returns is called. A locked screen may show it, so it names no patient. */
  show(title: string): () => void {
    if (permission !== "granted") return () => {};
    const options = { tag: TAG, renotify: true, requireInteraction: true, body: "Acknowledge it in Tarpline." };
    try {
      const shown = new Notification(title, options);
      shown.onclick = (): void => window.focus();
      return () => shown.close();
    } catch {
      // A phone shows them only through a service worker.
      const worker = navigator.serviceWorker?.getRegistration();
      const shown = worker?.then((own) => own?.showNotification(title, options).then(() => own));
      const close = async (): Promise<void> =>
        (await (await shown)?.getNotifications())?.filter((one) => one.title === title).forEach((one) => one.close());
      shown?.catch(() => (permission = "denied"));
      return () => void close().catch((): null => null);
    }
  },
};
