/** An alarm as the page sounds it, whether the server raised it or the page did. */
export interface Sounding {
  subject: string;
  title: string;
  detail: string;
  acknowledge: () => void;
  /** Acknowledges it and goes to its incident, where that is not the one on the desk. */
  show?: () => void;
}
