//! Why no hospital is proposed.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    NoReports,
    NoRoom,
    /// The room that shows is needed by others who come first.
    Held,
    /// Their unit is going to a hospital that has none.
    BoundElsewhere,
    LoadTooLarge,
    NoHelipad,
}

impl Lack {
    /// Only one of these says "No room", since the others stand beside a hospital that has some.
    pub fn label(self) -> &'static str {
        match self {
            Self::NoReports => "No reports",
            Self::NoRoom => "No room",
            Self::Held => "Room held",
            Self::BoundElsewhere => "Other unit",
            Self::LoadTooLarge => "Split load",
            Self::NoHelipad => "No helipad",
        }
    }

    /// There is room for the patient, were they in another vehicle.
    pub fn is_of_the_vehicle(self) -> bool {
        matches!(self, Self::BoundElsewhere | Self::LoadTooLarge | Self::NoHelipad)
    }
}
