//! Drills with a script: patient cards, the parts that the program plays, and the score.

pub mod parts;
pub mod play;
pub(crate) mod scenario;
pub mod score;
pub(crate) mod script;
pub(crate) mod start;
