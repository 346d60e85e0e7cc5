//! EDXL-HAVE 1.0: hospital status, triage capacity and HAvBED counts.

mod read;
mod write;

pub use read::{HaveReport, read_have};
use tarpline_domain::{Bed, HospitalState};
pub use write::write_have;

const STATES: [(HospitalState, &str); 3] =
    [(HospitalState::Open, "Normal"), (HospitalState::Advisory, "Advisory"), (HospitalState::Closed, "Closed")];
const COLOURS: [&str; 3] = ["Red", "Yellow", "Green"];
/// HAvBED has one count of psychiatric beds, which goes as the adult one.
const BEDS: [(Bed, &str); 9] = [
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
const VACANT: &str = "Vacant/Available";
