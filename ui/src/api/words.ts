// Generated from Rust by `make types`. Do not edit.
import type { AccountRole, Area, Aspect, Asset, Bed, Bulletin, Condition, Contamination, Disposition, Escalation, Flag, HospitalState, Mental, Mode, Nature, Outcome, Patient, PhotoOf, Posting, Progress, Resource, Sex, Stage, Status, Treatment } from "./types";

export const CATEGORY_WORDS: Record<Patient["category"], string> = {
  "immediate": "Immediate",
  "delayed": "Delayed",
  "minor": "Minor",
  "deceased": "Deceased",
  "not_assessed": "Not assessed"
};

export const CATEGORY_LABELS: Record<Patient["category"], string> = {
  "immediate": "IMM",
  "delayed": "DEL",
  "minor": "MIN",
  "deceased": "DEC",
  "not_assessed": "UNK"
};

export const AREAS: Record<Area, string> = {
  "immediate": "Immediate tarp",
  "delayed": "Delayed tarp",
  "minor": "Minor tarp",
  "morgue": "Morgue",
  "loading": "Loading"
};

export const ASPECTS: Record<Aspect, [label: string, offered: string[]]> = {
  "build": ["Build",["slim","average","heavy","short","tall"]],
  "hair": ["Hair",["black","brown","blond","red","gray","bald","short","long","curly"]],
  "marks": ["Marks",["tattoo","scar","birthmark","piercing","glasses","beard"]],
  "top": ["Clothing: top",["black","white","gray","blue","red","green","yellow","pink","brown"]],
  "bottom": ["Clothing: pants or skirt",["black","white","gray","blue","red","green","yellow","pink","brown"]],
  "language": ["Language",["English","Spanish","Chinese","Tagalog","Vietnamese","Hmong","Mixteco","ASL"]],
  "other": ["Anything else",[]]
};

export const ASSETS: Record<Asset, string> = {
  "ambulance": "Ambulance",
  "helicopter": "Helicopter",
  "supervisor": "Field supervisor",
  "agency_staff": "EMS agency",
  "disaster_unit": "Disaster unit",
  "trailer": "Trailer",
  "cache": "Supply cache",
  "bus": "Bus"
};

export const ASSET_LABELS: Record<Asset, string> = {
  "ambulance": "Ambulances",
  "helicopter": "Helicopters",
  "supervisor": "Field supervisors",
  "agency_staff": "EMS agency",
  "disaster_unit": "Disaster units",
  "trailer": "Trailers",
  "cache": "Supply caches",
  "bus": "Buses"
};

export const CONDITIONS: Record<Condition, string> = {
  "working": "Fully working",
  "limited": "Limited",
  "out": "Cannot receive"
};

export const PROGRESS: Record<Progress, string> = {
  "on_the_way": "On the way",
  "arrived": "Arrived",
  "canceled": "Canceled"
};

export const RESOURCES: Record<Resource, string> = {
  "units": "Units",
  "supplies": "Supplies",
  "staff": "Staff"
};

export const BEDS: Record<Bed, string> = {
  "emergency": "Emergency",
  "adult_icu": "Adult ICU",
  "medical_surgical": "Med/surg",
  "burn": "Burn",
  "pediatric_icu": "Peds ICU",
  "pediatric": "Pediatric",
  "psychiatric": "Psychiatric",
  "isolation": "Isolation",
  "operating_room": "Operating"
};

export const BULLETINS: Record<Bulletin, string> = {
  "summary": "Summary",
  "all_clear": "All clear"
};

export const CONTAMINATIONS: Record<Contamination, string> = {
  "clean": "Not contaminated",
  "contaminated": "Contaminated",
  "decontaminated": "Decontaminated"
};

export const DISPOSITIONS: Record<Disposition, string> = {
  "released": "Released",
  "refused_ama": "Refused, AMA obtained",
  "refused_no_ama": "Refused, no AMA"
};

export const ESCALATIONS: Record<Escalation, string> = {
  "agency": "EMS agency",
  "mhoac": "MHOAC",
  "region": "Regional coordinator"
};

export const FLAGS: Record<Flag, string> = {
  "unaccompanied": "Unaccompanied child",
  "do_not_disclose": "Do not disclose"
};

export const HAZARDS: string = "Hazards";

export const HOSPITAL_STATES: Record<HospitalState, string> = {
  "open": "Open",
  "advisory": "Advisory",
  "closed": "Closed"
};

export const INCIDENT_STATES: Record<Status, string> = {
  "open": "Open",
  "closed": "Closed"
};

export const INJURED_PARTS: string[] = ["head","neck","chest","abdomen","spine","arm","leg","multi-system"];

export const INJURY_SEPARATORS: string[] = [", "," / "];

export const MENTAL_STATES: Record<Mental, string> = {
  "alert": "Awake and alert",
  "appropriate_for_age": "Appropriate for age",
  "follows_commands": "Follows commands",
  "fails_commands": "Does not follow"
};

export const MODES: Record<Mode, string> = {
  "ground": "Ground",
  "air": "Air"
};

export const NATURES: Record<Nature, string> = {
  "trauma": "Trauma",
  "medical": "Medical",
  "hazmat": "Hazmat"
};

export const NEW_TAG_REASONS: string[] = ["Improved","Lost","Damaged","Contaminated"];

export const OUTCOMES: Record<Outcome, string> = {
  "emergency": "In the emergency department",
  "surgery": "To surgery",
  "icu": "Admitted to ICU",
  "ward": "Admitted to a ward",
  "discharged": "Discharged",
  "transferred": "Transferred",
  "died": "Died"
};

export const PHOTO_SUBJECTS: Record<PhotoOf, string> = {
  "patient": "Patient",
  "wound": "Wound",
  "tag": "Paper tag",
  "belongings": "Belongings"
};

export const POSTING_LABELS: Record<Posting, string> = {
  "location": "Where",
  "channel": "Channel",
  "helispot": "Where",
  "contact": "Call sign"
};

export const SEXES: Record<Sex, string> = {
  "female": "Female",
  "male": "Male",
  "other": "Other",
  "unknown": "Unknown"
};

export const SEX_LETTERS: Record<Sex, string> = {
  "female": "F",
  "male": "M",
  "other": "X",
  "unknown": ""
};

export const STAGES: Record<Stage, string> = {
  "on_scene": "On scene",
  "departed": "On the way",
  "arrived": "Arrived",
  "released": "Released"
};

export const SUPPLIES_TO_REQUEST: string[] = ["Triage tags","Tourniquets","Dressings","Oxygen","IV sets","Backboards","Blankets","Burn kits","Supply cache"];

export const TREATMENTS: Record<Treatment, string> = {
  "tourniquet": "Tourniquet on",
  "tourniquets_off": "All tourniquets off",
  "bleeding_control": "Bleeding control",
  "airway": "Airway",
  "oxygen": "Oxygen",
  "chest_seal": "Chest seal",
  "decompression": "Needle decompression",
  "iv": "IV",
  "c_spine": "C-spine",
  "splint": "Splint",
  "medication": "Medication",
  "other": "Other",
  "none_indicated": "None indicated"
};

export const UNITS_TO_REQUEST: string[] = ["ALS ambulance","BLS ambulance","Air ambulance","Bus"];

export const USUAL_UNITS: Record<string, [called: string, mode: Mode]> = {
  "ALS": ["Medic","ground"],
  "BLS": ["BLS","ground"],
  "Helicopter": ["Copter","air"],
  "Bus": ["Bus","ground"],
  "Police": ["Police","ground"],
  "Other": ["Vehicle","ground"]
};

export const ROLES: Record<AccountRole, string> = {
  "control": "Control",
  "hospital": "Hospital",
  "dispatch": "Dispatch",
  "coordinator": "Coordinator",
  "next_of_kin": "Next-of-kin officer",
  "observer": "Observer",
  "administrator": "Administrator"
};
