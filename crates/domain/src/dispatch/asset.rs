//! What dispatch can send.

use crate::{transport::mode::Mode, vocabulary::vocabulary};

vocabulary!(Asset, "a kind of unit" {
    Ambulance = "ambulance" => "Ambulance" / "Ambulances",
    Helicopter = "helicopter" => "Helicopter" / "Helicopters",
    Supervisor = "supervisor" => "Field supervisor" / "Field supervisors",
    AgencyStaff = "agency_staff" => "EMS agency",
    DisasterUnit = "disaster_unit" => "Disaster unit" / "Disaster units",
    Trailer = "trailer" => "Trailer" / "Trailers",
    Cache = "cache" => "Supply cache" / "Supply caches",
    Bus = "bus" => "Bus" / "Buses",
});

impl Asset {
    /// None for one that carries no patients, and so has no place among Transportation's units.
    pub(crate) fn mode(self) -> Option<Mode> {
        match self {
            Self::Ambulance | Self::Bus => Some(Mode::Ground),
            Self::Helicopter => Some(Mode::Air),
            Self::Supervisor | Self::AgencyStaff | Self::DisasterUnit | Self::Trailer | Self::Cache => None,
        }
    }
}
