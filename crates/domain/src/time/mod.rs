//! Times. They never say what replaces what, since any clock may be wrong.

pub(crate) mod day;
pub(crate) mod local;
pub(crate) mod typed;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub(crate) const MINUTE: i64 = 60_000;
pub(crate) const HOUR: i64 = 60 * MINUTE;
/// Field clocks that nobody would call wrong differ by less than this.
const CLEARLY_APART: i64 = 5 * MINUTE;
/// Times further apart than this are from different occasions.
const SAME_OCCASION: i64 = 12 * HOUR;

/// Milliseconds since 1970 by some station's clock. It has no order on purpose: field clocks are wrong.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[ts(type = "number")]
pub struct Timestamp(pub i64);

impl Timestamp {
    pub(crate) fn since(self, earlier: Self) -> i64 {
        self.0.saturating_sub(earlier.0)
    }

    pub(crate) fn is_clearly_after(self, other: Self) -> bool {
        self.since(other) > CLEARLY_APART
    }

    pub(crate) fn is_same_occasion(self, other: Self) -> bool {
        self.0.abs_diff(other.0) <= SAME_OCCASION.unsigned_abs()
    }
}

/// From one time to another, on one clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct Span {
    pub first: Timestamp,
    pub last: Timestamp,
}

impl Span {
    pub fn at(at: Timestamp) -> Self {
        Self { first: at, last: at }
    }

    pub(crate) fn take_in(&mut self, at: Timestamp) {
        (self.first.0, self.last.0) = (self.first.0.min(at.0), self.last.0.max(at.0));
    }

    /// The times that are of the same occasion as some part of it.
    pub(crate) fn occasion(self) -> RangeInclusive<i64> {
        self.first.0.saturating_sub(SAME_OCCASION)..=self.last.0.saturating_add(SAME_OCCASION)
    }

    pub(crate) fn overlaps(self, times: &RangeInclusive<i64>) -> bool {
        self.first.0 <= *times.end() && *times.start() <= self.last.0
    }

    /// Whether some part of it is of the same occasion as `at`.
    pub(crate) fn is_near(self, at: Timestamp) -> bool {
        self.is_within(SAME_OCCASION, at)
    }

    pub(crate) fn is_within(self, milliseconds: i64, of: Timestamp) -> bool {
        self.overlaps(&(of.0.saturating_sub(milliseconds)..=of.0.saturating_add(milliseconds)))
    }

    /// Whether this clock has run on from the occasion of `at` into another.
    pub(crate) fn has_outlasted(self, at: Timestamp) -> bool {
        self.first.since(at) <= SAME_OCCASION && self.last.since(at) > SAME_OCCASION
    }
}
