//! The words in which a hospital reports.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::vocabulary::vocabulary;

vocabulary!(HospitalState, "a hospital's state" {
    Open = "open" => "Open",
    Advisory = "advisory" | "diversion" => "Advisory",
    Closed = "closed" | "evacuating" | "internal_disaster" => "Closed",
});

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct HospitalStatus {
    pub state: HospitalState,
    #[serde(default)]
    pub decontamination: bool,
    /// By name. None when no surgeon is at hand.
    pub surgeon: Option<String>,
    pub comment: Option<String>,
}

vocabulary!(
    /// HAvBED's categories.
    Bed, "a kind of bed" {
        Emergency = "emergency" => "Emergency department" / "Emergency",
        AdultIcu = "adult_icu" => "Adult ICU",
        MedicalSurgical = "medical_surgical" => "Medical and surgical" / "Med/surg",
        Burn = "burn" => "Burn",
        PediatricIcu = "pediatric_icu" => "Pediatric ICU" / "Peds ICU",
        Pediatric = "pediatric" => "Pediatric",
        Psychiatric = "psychiatric" => "Psychiatric",
        Isolation = "isolation" => "Airborne isolation" / "Isolation",
        OperatingRoom = "operating_room" => "Operating rooms" / "Operating",
    }
);

vocabulary!(
    /// What became of a patient at the hospital.
    Outcome, "a hospital's disposition" {
        Emergency = "emergency" => "In the emergency department",
        Surgery = "surgery" => "To surgery",
        Icu = "icu" => "Admitted to ICU",
        Ward = "ward" => "Admitted to a ward",
        Discharged = "discharged" => "Discharged",
        Transferred = "transferred" => "Transferred",
        Died = "died" => "Died",
    }
);
