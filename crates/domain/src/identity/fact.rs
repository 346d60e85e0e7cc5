//! What is recorded of who a patient is. Like [`Fact`](crate::Fact), this is the stored and wire format.

use super::{
    age::BirthDate,
    appearance::{Feature, Flag, PhotoOf},
};
use crate::log::{id::PhotoId, rules::facts};

facts!(IdentityFact, wording {
    /// The name, age and sex go in details that are written with this, which an older station can read.
    LicenseRead { born: BirthDate } => (Undoable, Anyone, Bookkeeping, Expected), "Read from a license";
    /// Likewise, with the age in whole years.
    AgeGiven { born: Option<BirthDate>, months: Option<u32>, estimate: bool }
        => (Undoable, Anyone, Bookkeeping, Expected), match (born, months) {
        (Some(_), _) => "Date of birth given".to_owned(),
        (_, Some(months)) => format!("Age {}{months} months", if *estimate { "about " } else { "" }),
        _ => "Age estimated".to_owned(),
    };
    Noticed { feature: Feature, present: bool }
        => (Undoable, Anyone, Bookkeeping, Expected), format!("{}: {feature}", if *present { "Described" } else { "Taken off the description" });
    Flagged { flag: Flag, on: bool }
        => (Undoable, Anyone, Bookkeeping, Expected), format!("{}{}", if *on { "" } else { "No longer: " }, flag.word());
    /// Its bytes are kept outside the entries.
    Photo(photo: PhotoId, of: PhotoOf) => (Undoable, Anyone, Bookkeeping, Expected), format!("Photo of {}", of.word());
    /// Its bytes are erased, so it cannot be restored.
    PhotoWithdrawn(photo: PhotoId) => (Permanent, Anyone, Bookkeeping, Expected), "Photo withdrawn";
});

impl IdentityFact {
    /// Whether it says how the details that were written with it are known.
    pub(crate) fn qualifies(&self) -> bool {
        matches!(self, Self::LicenseRead { .. } | Self::AgeGiven { .. })
    }
}
