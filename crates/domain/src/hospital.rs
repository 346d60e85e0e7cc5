//! The words in which hospitals and the Control Facility speak to each other.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::vocabulary::vocabulary;

vocabulary!(HospitalState, "a hospital's state" {
    Open = "open" => "Open",
    Advisory = "advisory" | "diversion" => "Advisory",
    Closed = "closed" => "Closed",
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
        Emergency = "emergency" => "Emergency department",
        AdultIcu = "adult_icu" => "Adult ICU",
        MedicalSurgical = "medical_surgical" => "Medical and surgical",
        Burn = "burn" => "Burn",
        PediatricIcu = "pediatric_icu" => "Paediatric ICU",
        Pediatric = "pediatric" => "Paediatric",
        Psychiatric = "psychiatric" => "Psychiatric",
        Isolation = "isolation" => "Airborne isolation",
        OperatingRoom = "operating_room" => "Operating rooms",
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

vocabulary!(Escalation, "someone to escalate to" {
    Agency = "agency" => "EMS agency",
    Mhoac = "mhoac" => "MHOAC",
    Region = "region" => "Regional coordinator",
});

vocabulary!(Bulletin, "a bulletin" {
    Summary = "summary" => "Summary",
    AllClear = "all_clear" => "All clear",
});
