//! Sync gives each side the entries that it lacks. The caller keeps a [`Mirror`] of the other side's heads, checks it
//! against a digest in every exchange, and plans from the difference. The side that answers keeps nothing.
//! Where there is no link, the same runs travel in a [`Bundle`].

mod answer;
mod budget;
mod carry;
mod code;
mod link;
mod mirror;
mod nearby_code;
pub mod photos;
mod released;
pub mod tls;
pub mod window;
pub mod wire;

pub use answer::{Marks, gather, heads_after};
pub use budget::Budget;
pub use carry::{
    bundle::{Bundle, BundleError, MAX_BUNDLE_BYTES, Parcel},
    bundle_key::{BundleKey, RotatedKeys, Rotation},
    frames::{FrameError, from_frames, to_frames},
};
pub use code::{Address, Code, CodeError};
pub use link::{
    addresses::{reachable_at, ways_to},
    discovery::Discovery,
    error::LinkError,
    https::{Client, greet, greet_nearby},
    line::Line,
};
pub use mirror::{Mirror, Plan, Reflection};
#[allow(deprecated)]
pub use released::{heads_since, own_addresses};

/// What one tablet shows another.
pub mod pairing {
    pub use crate::nearby_code::{GuestSecret, MOST_ADDRESSES, NEARBY_PORT, NearbyCode, Side, proof};
    #[allow(deprecated)]
    pub use crate::released::Pairing;
}
