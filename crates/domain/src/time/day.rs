//! A day of the calendar: when a class was held, or an action is due.

use std::{fmt, str::FromStr};

use chrono::{Datelike, Days, Months, NaiveDate};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Timestamp, local::LocalTime};
use crate::words::quoted;

/// Stored as "2026-01-31". "1/31/2026" and "1/31/26" are read too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(type = "string")]
pub struct Day(NaiveDate);

impl Day {
    pub fn of(at: Timestamp, clock: &LocalTime) -> Self {
        Self(clock.local(at).map(|time| time.date_naive()).unwrap_or_default())
    }

    pub(crate) fn plus_months(self, months: u32) -> Self {
        Self(self.0.checked_add_months(Months::new(months)).unwrap_or(NaiveDate::MAX))
    }

    pub(crate) fn plus_days(self, days: u32) -> Self {
        Self(self.0.checked_add_days(Days::new(days.into())).unwrap_or(NaiveDate::MAX))
    }
}

impl fmt::Display for Day {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl FromStr for Day {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = ["%Y-%m-%d", "%m/%d/%Y", "%m/%d/%y"].map(|style| NaiveDate::parse_from_str(text.trim(), style));
        let day = read.into_iter().flatten().find(|day| (1970..2200).contains(&day.year()));
        day.map(Self).ok_or_else(|| format!("{} is not a date; write it like 2026-01-31", quoted(text)))
    }
}

impl Serialize for Day {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Day {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
