//! Dates of birth, and the ages that they give.

use std::{fmt, str::FromStr};

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    command::limits,
    plan::Plan,
    refusal::Refusal,
    time::{Timestamp, local::LocalTime},
    words::quoted,
};

/// From this age on, it is told in years.
pub(crate) const INFANT_MONTHS: u32 = 24;

/// Stored as "1986-06-30". "6/30/1986" and "06301986" are read too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, TS)]
#[ts(type = "string")]
pub struct BirthDate(NaiveDate);

impl BirthDate {
    /// MMDDCCYY or CCYYMMDD. No century is a month, so eight digits can be only one of the two.
    pub(crate) fn of_digits(digits: &str) -> Option<Self> {
        let number =
            Some(digits).filter(|digits| digits.len() == 8 && digits.bytes().all(|digit| digit.is_ascii_digit()));
        let number: u32 = number?.parse().ok()?;
        let (year, month_and_day) = if number / 1_000_000 > 12 {
            (number / 10_000, number % 10_000)
        } else {
            (number % 10_000, number / 10_000)
        };
        NaiveDate::from_ymd_opt(year.try_into().ok()?, month_and_day / 100, month_and_day % 100).and_then(Self::living)
    }

    fn living(day: NaiveDate) -> Option<Self> {
        (1900..2200).contains(&day.year()).then_some(Self(day))
    }

    /// In whole months, on the day that it was where the plan applies.
    pub(crate) fn months_old(self, at: Timestamp, plan: Option<&Plan>) -> Result<u32, Refusal> {
        let today = LocalTime::new(plan.and_then(|plan| plan.time_zone.as_deref()), at).first_day().unwrap_or_default();
        let months = |day: NaiveDate| day.year() * 12 + day.month().cast_signed();
        let whole = u32::try_from(months(today) - months(self.0) - i32::from(today.day() < self.0.day()));
        whole.ok().filter(|months| months / 12 <= limits::AGE_YEARS).ok_or_else(|| {
            Refusal::new(format!("Nobody alive on {today} was born on {self}. Check that date, and this device's."))
        })
    }

    /// As it is taken down from someone who says the day first.
    pub(crate) fn swapped(self) -> Option<Self> {
        NaiveDate::from_ymd_opt(self.0.year(), self.0.day(), self.0.month()).map(Self)
    }

    /// As an American reads it.
    pub fn in_words(self) -> String {
        self.0.format("%b %-d, %Y").to_string()
    }
}

impl fmt::Display for BirthDate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl FromStr for BirthDate {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = ["%Y-%m-%d", "%m/%d/%Y", "%m-%d-%Y"].map(|style| NaiveDate::parse_from_str(text.trim(), style));
        let day = read.into_iter().flatten().find_map(Self::living).or_else(|| Self::of_digits(text.trim()));
        day.ok_or_else(|| format!("{} is not a date of birth; write it like 06/30/1986", quoted(text)))
    }
}

impl Serialize for BirthDate {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for BirthDate {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
