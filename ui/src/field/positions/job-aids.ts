import type { Position } from "../../api/types";

const TRIAGE = [
  "Send everyone who can walk to one place, and count them Minor.",
  "Take the rest where they lie, a minute each at most. Stop only for an airway or heavy bleeding.",
  "Tag or ribbon everyone whom you touch, and tap the colour before you move on.",
];
const TARP = [
  "Triage again as each patient reaches the tarp, and add age, sex and injury.",
  "Log each treatment as it is given. A tourniquet starts its own clock.",
  "Work down the overdue list. The Minor tarp hides serious injuries.",
];
const UNITS = [
  "Log each unit in as it arrives, with its agency and type. Keep crews with their vehicles.",
  "Send a unit up only when Transportation calls for it.",
];

export const JOB_AIDS: Record<Position, string[]> = {
  branch_director: [
    "Watch the whole scene, and leave patients to the positions.",
    "Check that each position is filled and that nobody holds too many.",
    "Approve orders for more units, and keep Operations informed.",
  ],
  group_supervisor: [
    "Name the incident, estimate the patients, and see that Control hears early.",
    "Fill Triage, Treatment and Transportation first.",
    "Place the tarps, with Minor and the morgue apart. Post the locations and channels.",
    "Order units and supplies before they are needed.",
    "Use Before closing, and find everyone whom it lists.",
  ],
  triage: [
    ...TRIAGE,
    "Tell the supervisor when everyone is counted, then move patients to the tarps, Immediates first.",
  ],
  triage_team: TRIAGE,
  treatment: [...TARP, "Count heads often. A difference from the tags means that someone is unrecorded, or gone."],
  treatment_area: [...TARP, "Tell Loading who can go."],
  loading: [
    "Mark patients Ready as the tarps release them.",
    "Check the order. Move someone up if you know more than their colour says.",
    "See that each patient has a tag and a destination before reaching the unit.",
  ],
  medcomm: [
    "Be the one voice to Control. Make the first notification at once.",
    "Request destinations as patients become ready.",
    "With no link, read the words out, mark Control advised, and record the answer.",
    "Report each departure and diversion, then the all clear.",
  ],
  transportation: [
    "Match ready patients to units: one hospital for each unit.",
    "Log the departure as the doors close. Never hold a unit for the record.",
    "Record each diversion, refusal and release, so that nobody simply vanishes.",
  ],
  ground_ambulance: [...UNITS, "Keep a way in and a separate way out. Ask for buses for Minors."],
  air_ambulance: [
    "Choose and post a safe helispot, and keep it clear.",
    "Learn how many each aircraft can carry, and confirm its hospital with the crew.",
    "Keep someone with any patient who waits there, and pass on diversions.",
  ],
  staging: [...UNITS, "Log returning units back in, and say when staging is running low."],
  morgue: [
    "Record where each person was found before anyone is moved.",
    "Move the dead only for rescue, safety, or on the coroner's word.",
    "Keep the area closed and out of sight. Give names to law enforcement or the coroner alone.",
  ],
  supply: [
    "Ask for the supply cache early: it is slow to come.",
    "Take spare supplies from units before they leave.",
    "Log what is requested and what comes, and get it to Triage and the tarps.",
  ],
};
