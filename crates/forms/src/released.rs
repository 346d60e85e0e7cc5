//! The names that format 1's release exported, each a forward to where its work is done now. Nothing is added here.
#![allow(deprecated)]

use tarpline_domain::{LocalTime, OtherTimes, PaperLine, Plan, Timestamp};

use crate::{Error, Paperwork, local_time, read_tracking_rows};

#[doc(hidden)]
#[deprecated = "use TrackingSheet"]
pub struct TypedRow {
    pub place: String,
    pub line: Result<PaperLine, String>,
}

#[doc(hidden)]
#[deprecated = "use read_tracking_rows"]
pub fn read_tracking_sheet(
    file: &[u8],
    clock: &LocalTime,
    now: Timestamp,
) -> Result<(Vec<TypedRow>, Vec<String>), Error> {
    let sheet = read_tracking_rows(file)?;
    let rows = sheet.rows.into_iter().map(|(place, row)| {
        let (line, doubts) = row.read(clock, &OtherTimes::default(), now);
        TypedRow { place, line: doubts.into_iter().next().map_or(Ok(line), Err) }
    });
    Ok((rows.collect(), sheet.unused_columns))
}

#[doc(hidden)]
#[deprecated = "use local_time"]
#[derive(Clone, Copy, Debug)]
pub struct Clock(LocalTime);

impl std::ops::Deref for Clock {
    type Target = LocalTime;

    fn deref(&self) -> &LocalTime {
        &self.0
    }
}

impl Clock {
    pub fn new(plan: &Plan, start: Timestamp) -> Self {
        Self(local_time(plan.time_zone.as_deref(), start))
    }

    pub fn of_last_day(plan: &Plan, now: Timestamp) -> Self {
        Self(Self::new(plan, now).0.of_last_day(now))
    }

    pub fn full(&self, at: Timestamp) -> String {
        self.0.full(at)
    }

    pub fn date(&self, at: Timestamp) -> String {
        self.0.date(at)
    }

    pub fn read_exact(text: &str) -> Option<Timestamp> {
        LocalTime::read_exact(text)
    }

    pub fn read(&self, text: &str, date: Option<&str>, now: Timestamp) -> Result<Timestamp, String> {
        self.0.read(text, date, now)
    }
}

#[doc(hidden)]
#[deprecated = "use local_time"]
impl Paperwork {
    pub fn clock(&self) -> Clock {
        Clock(self.local_time())
    }
}
