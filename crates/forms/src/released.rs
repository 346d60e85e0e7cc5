//! The names that format 1's release exported, each a forward to where its work is done now. Nothing is added here.
#![allow(deprecated)]

use tarpline_domain::{LocalTime, Plan, Timestamp};

use crate::{Paperwork, local_time};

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
