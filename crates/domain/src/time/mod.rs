//! Times. They are shown, and order nothing.

pub(crate) mod local;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Milliseconds since 1970 by some station's clock. It has no order on purpose: field clocks are wrong.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[ts(type = "number")]
pub struct Timestamp(pub i64);
