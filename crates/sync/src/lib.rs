//! Sync gives each side the entries that it lacks. The caller keeps a [`Mirror`] of the other side's heads, checks it
//! against a digest in every exchange, and plans from the difference. The side that answers keeps nothing.
//! Where there is no link, the same runs travel in a [`Bundle`].

mod answer;
mod budget;
mod bundle;
mod code;
mod discovery;
mod frames;
mod https;
mod line;
mod mirror;
pub mod pairing;
pub mod tls;
pub mod wire;

pub use answer::{Marks, gather, heads_since};
pub use budget::Budget;
pub use bundle::{Bundle, BundleError, BundleKey, MAX_BUNDLE_BYTES, Parcel};
pub use code::{Address, Code, CodeError};
pub use discovery::{Discovery, own_addresses};
pub use frames::{FrameError, from_frames, to_frames};
pub use https::{Client, LinkError, greet};
pub use line::Line;
pub use mirror::{Mirror, Plan, Reflection};
