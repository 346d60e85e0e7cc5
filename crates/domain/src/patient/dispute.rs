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
}
