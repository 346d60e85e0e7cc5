//! A receiving hospital's view, which needs this station's clock.

use chrono::{Days, Local, NaiveTime};
use tarpline_domain::{Context, Hospital, Receiving, Timestamp};

use crate::{Error, Records, now};

impl Records {
    /// A hospital of any plan that this station has, and the hour of its daily status.
    pub fn hospital(&self, name: &str) -> Result<(Hospital, u32), Error> {
        let context = Context { station: self.id(), random: [0; 16], plans: &self.built_in, person: None };
        let (hospital, plan) = self.picture.any_hospital(name, &context)?;
        Ok((hospital, plan.polls.status_hour))
    }

    pub(crate) fn receiving(&self, hospital: &str) -> Result<Receiving<'_>, Error> {
        let (hospital, hour) = self.hospital(hospital)?;
        Ok(self.picture.receiving(&hospital, now(), last_struck(hour)))
    }
}

/// When the local clock last struck `hour`.
fn last_struck(hour: u32) -> Timestamp {
    let (now, time) = (Local::now(), NaiveTime::from_hms_opt(hour, 0, 0).unwrap_or_default());
    let days_back =
        |days| now.date_naive().checked_sub_days(Days::new(days))?.and_time(time).and_local_timezone(Local).earliest();
    Timestamp((0..3).filter_map(days_back).find(|struck| *struck <= now).unwrap_or(now).timestamp_millis())
}
