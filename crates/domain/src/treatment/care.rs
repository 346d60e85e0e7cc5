//! What is found, and what is done, on the tarps and on the way.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::vocabulary::vocabulary;

vocabulary!(Treatment, "a treatment" {
    Tourniquet = "tourniquet" => "Tourniquet on",
    TourniquetsOff = "tourniquets_off" => "All tourniquets off",
    BleedingControl = "bleeding_control" => "Bleeding control",
    Airway = "airway" => "Airway",
    Oxygen = "oxygen" => "Oxygen",
    ChestSeal = "chest_seal" => "Chest seal",
    Decompression = "decompression" => "Needle decompression",
    Iv = "iv" => "IV",
    CSpine = "c_spine" => "C-spine",
    Splint = "splint" => "Splint",
    Medication = "medication" => "Medication",
    Other = "other" => "Other treatment" / "Other",
    NoneIndicated = "none_indicated" => "No treatment indicated" / "None indicated",
});

vocabulary!(
    /// Why a patient was not transported.
    Disposition, "a disposition" {
        Released = "released" => "Released at the scene" / "Released",
        RefusedAma = "refused_ama" => "Refused, AMA obtained",
        RefusedNoAma = "refused_no_ama" => "Refused, no AMA obtained" / "Refused, no AMA",
    }
);

vocabulary!(Mental, "a mental status" {
    Alert = "alert" => "awake and alert" / "Awake and alert",
    AppropriateForAge = "appropriate_for_age" => "appropriate for age" / "Appropriate for age",
    FollowsCommands = "follows_commands" => "follows commands" / "Follows commands",
    FailsCommands = "fails_commands" => "does not follow commands" / "Does not follow",
});

/// One look at a patient. Whatever was not taken is absent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct Vitals {
    pub respirations: Option<u32>,
    pub pulse: Option<u32>,
    pub systolic: Option<u32>,
    pub diastolic: Option<u32>,
    pub spo2: Option<u32>,
    pub gcs: Option<u32>,
    pub refill_delayed: Option<bool>,
    pub mental: Option<Mental>,
    /// "patent", or what else was found.
    pub airway: Option<String>,
    /// "normal", or what else was found.
    pub skin: Option<String>,
}

impl Vitals {
    pub(crate) fn over(&self, earlier: Self) -> Self {
        // The two halves of a pressure are one reading.
        let pressure = if self.systolic.is_some() { self } else { &earlier };
        Self {
            respirations: self.respirations.or(earlier.respirations),
            pulse: self.pulse.or(earlier.pulse),
            systolic: pressure.systolic,
            diastolic: pressure.diastolic,
            spo2: self.spo2.or(earlier.spo2),
            gcs: self.gcs.or(earlier.gcs),
            refill_delayed: self.refill_delayed.or(earlier.refill_delayed),
            mental: self.mental.or(earlier.mental),
            airway: self.airway.clone().or(earlier.airway),
            skin: self.skin.clone().or(earlier.skin),
        }
    }

    /// "P" is a pressure taken by palpation.
    pub fn pressure(&self) -> Option<String> {
        Some(format!("{}/{}", self.systolic?, self.diastolic.map_or("P".to_owned(), |low| low.to_string())))
    }

    pub(crate) fn in_words(&self) -> String {
        let parts = [
            self.respirations.map(|rate| format!("resp {rate}")),
            self.pulse.map(|rate| format!("pulse {rate}")),
            self.pressure().map(|pressure| format!("BP {pressure}")),
            self.spo2.map(|percent| format!("SpO2 {percent}%")),
            self.gcs.map(|score| format!("GCS {score}")),
            self.refill_delayed.map(|delayed| if delayed { "refill delayed" } else { "refill normal" }.to_owned()),
            self.mental.map(|mental| mental.word().to_owned()),
            self.airway.as_ref().map(|airway| format!("airway {airway}")),
            self.skin.as_ref().map(|skin| format!("skin {skin}")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

/// What a crew adds to a patient's details, vitals and treatments, to make a patient record or a non-transport record.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct CrewRecord {
    pub agency: Option<String>,
    pub unit: Option<String>,
    pub incident_number: Option<String>,
    pub base_hospital: Option<String>,
    pub comments: Option<String>,
    pub written_by: Option<String>,
    pub license: Option<String>,
}
