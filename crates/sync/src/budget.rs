//! How much to send at once. Batches start small and grow while the link keeps up, so a link that dies
//! every few kilobytes still moves some.

use std::time::Duration;

const LEAST_BYTES: usize = 8 * 1024;
const MOST_BYTES: usize = 1024 * 1024;
const QUICK: Duration = Duration::from_secs(3);
const SLOW: Duration = Duration::from_secs(12);

/// Bytes in each direction, before compression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Self(LEAST_BYTES)
    }
}

impl Budget {
    /// What another station asked for, within our limits.
    pub fn asked(bytes: u32) -> Self {
        Self((bytes as usize).clamp(LEAST_BYTES, MOST_BYTES))
    }

    pub fn bytes(self) -> usize {
        self.0
    }

    /// How many heads or wants fit in a part of it.
    pub fn heads(self) -> usize {
        self.0 / 128
    }

    /// The next budget, after an exchange that moved this many bytes in this time.
    pub fn after(self, moved_bytes: usize, took: Duration) -> Self {
        let bytes = match took {
            took if took > SLOW => self.0 / 2,
            // A batch that was not full says nothing of what the link can bear.
            took if took < QUICK && moved_bytes >= self.0 / 2 => self.0 * 4,
            // Small batches of real notes compress badly, and on a slow link each costs a round trip.
            took if took < SLOW / 2 && moved_bytes >= self.0 / 2 => self.0 * 2,
            _ => self.0,
        };
        Self(bytes.clamp(LEAST_BYTES, MOST_BYTES))
    }
}
