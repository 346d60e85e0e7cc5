//! What is over stays on disk. The picture keeps an index card for each closed incident, and for each log of hospitals'
//! old reports, and reads the entries again when a rule asks for them.
//!
//! So no answer depends on what is archived. A rule that goes through many incidents says which it could need, by
//! their cards; it must never pass over one that it would have used.

pub(crate) mod archived;
pub(crate) mod card;
pub(crate) mod index;
pub mod listing;
pub mod putting;
pub mod window;

/// Differs between any two builds whose rules might. Cards of another edition are thrown away.
pub const EDITION: &str = env!("TARPLINE_RULES");
