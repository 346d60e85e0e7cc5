//! The ways in which one patient's records can disagree.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AlertCause {
    CategoriesRaced,
    OneTagTwoPeople,
    DestinationsDiffer,
    TagsRaced,
    /// A death, and care that did not know of it.
    DeathRaced,
    ReleaseRaced,
    /// Whoever chose the hospital had not heard that the patient was worse.
    WorsenedUnseen,
    SeenAfterLeaving,
    LeftUnlogged,
    PlacesDiffer,
    LivingInMorgue,
    /// Someone relied on a record while another undid it.
    UndoRaced,
    /// A record from before a split, which may be about either person.
    SplitUnclear,
    Queried,
    TagWasInUse,
    /// A transfer, and a death or a discharge that did not know of it.
    TransferRaced,
}
