//! The words of EDXL-HAVE 1.0, for hospital status, triage capacity and HAvBED counts.

use tarpline_domain::{Bed, HospitalState};

pub(crate) const STATES: [(HospitalState, &str); 3] =
    [(HospitalState::Open, "Normal"), (HospitalState::Advisory, "Advisory"), (HospitalState::Closed, "Closed")];
pub(crate) const COLOURS: [&str; 3] = ["Red", "Yellow", "Green"];
/// HAvBED has one count of psychiatric beds, which goes as the adult one.
pub(crate) const BEDS: [(Bed, &str); 9] = [
    (Bed::Emergency, "EmergencyDepartment"),
    (Bed::AdultIcu, "AdultICU"),
    (Bed::MedicalSurgical, "MedicalSurgical"),
    (Bed::Burn, "Burn"),
    (Bed::PediatricIcu, "PediatricICU"),
    (Bed::Pediatric, "Pediatrics"),
    (Bed::Psychiatric, "AdultPsychiatric"),
    (Bed::Isolation, "NegativeFlowIsolation"),
    (Bed::OperatingRoom, "OperatingRooms"),
];
pub(crate) const VACANT: &str = "Vacant/Available";
pub(crate) const NOT_AVAILABLE: &str = "NotAvailable";

type States = &'static [(HospitalState, &'static str)];
/// What a message may say of the hospital as a whole: where, under what name, and what each word means here.
pub(crate) const FACILITY_STATES: [(&str, &str, States); 3] = {
    use HospitalState::{Advisory, Closed, Open};
    [
        (
            "HospitalFacilityStatus/FacilityStatus",
            "Facility",
            &[(Open, "Normal"), (Advisory, "Compromised"), (Closed, "Evacuating"), (Closed, "Closed")],
        ),
        ("HospitalFacilityStatus/ClinicalStatus", "Clinical", &[(Open, "Normal"), (Advisory, "Full")]),
        (
            "HospitalFacilityStatus/SecurityStatus",
            "Security",
            &[
                (Open, "Normal"),
                (Open, "Elevated"),
                (Advisory, "RestrictedAccess"),
                (Advisory, "Lockdown"),
                (Advisory, "Quarantine"),
            ],
        ),
    ]
};
