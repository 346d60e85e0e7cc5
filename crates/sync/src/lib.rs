//! Sync gives each side the entries that it lacks. The caller keeps a [`Mirror`] of the other side's heads, checks it
//! against a digest in every exchange, and plans from the difference. The side that answers keeps nothing.

mod answer;
mod budget;
mod code;
mod https;
mod mirror;
pub mod tls;
pub mod wire;

pub use answer::{digest, gather, heads_since};
pub use budget::Budget;
pub use code::{Address, Code, CodeError};
pub use https::{Client, LinkError};
pub use mirror::{Mirror, Plan, Reflection};
