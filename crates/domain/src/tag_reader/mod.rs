//! The one reader of tags, for every way that they arrive. What is certain is cleaned, what is only likely is left for a
//! person, and what is plainly no tag is refused.

pub(crate) mod cleaning;
pub(crate) mod likeness;
pub(crate) mod pattern;
