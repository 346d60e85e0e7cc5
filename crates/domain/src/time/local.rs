//! Local times, as forms print them. The zone and the present are always given.

use chrono::{DateTime, Datelike, Days, MappedLocalTime, NaiveDate, Offset, TimeZone};
use chrono_tz::Tz;

use super::Timestamp;

/// A time zone, and the moment that an incident began in it.
#[derive(Clone, Copy, Debug)]
pub struct LocalTime {
    pub(super) zone: Tz,
    pub(super) start: Timestamp,
    /// A time with no date is the last that the clock read so.
    pub(super) is_recent: bool,
}

impl LocalTime {
    /// In the first of `zones` that names one, such as America/Los_Angeles, or else in UTC.
    pub fn new<'a>(zones: impl IntoIterator<Item = &'a str>, start: Timestamp) -> Self {
        Self { zone: zones.into_iter().find_map(|name| name.parse().ok()).unwrap_or(Tz::UTC), start, is_recent: false }
    }

    /// The same zone, in which a time with no date is within the last 24 hours.
    pub fn of_last_day(self, now: Timestamp) -> Self {
        Self { start: now, is_recent: true, ..self }
    }

    pub fn is_a_zone(name: &str) -> bool {
        name.parse::<Tz>().is_ok()
    }

    pub fn zone(&self) -> &'static str {
        self.zone.name()
    }

    /// None for what no calendar holds. Another station's clock can say anything.
    pub(super) fn local(&self, at: Timestamp) -> Option<DateTime<Tz>> {
        DateTime::from_timestamp_millis(at.0)
            .filter(|time| (1900..9999).contains(&time.year()))
            .map(|time| time.with_timezone(&self.zone))
    }

    pub(crate) fn first_day(&self) -> Option<NaiveDate> {
        self.local(self.start).map(|start| start.date_naive())
    }

    fn format(&self, at: Timestamp, style: &str) -> String {
        self.local(at).map(|time| time.format(style).to_string()).unwrap_or_default()
    }

    /// "14:07", with the day once that has changed, and the zone once the clocks have.
    pub fn short(&self, at: Timestamp) -> String {
        let (Some(time), Some(start)) = (self.local(at), self.local(self.start)) else { return self.full(at) };
        let day = match time.date_naive() {
            day if day == start.date_naive() => "",
            _ if time.signed_duration_since(start).num_days().abs() < 180 => "%b %-d ",
            _ => "%Y-%m-%d ",
        };
        let is_twice = matches!(self.zone.from_local_datetime(&time.naive_local()), MappedLocalTime::Ambiguous(..));
        let zone = if is_twice || time.offset().fix() != start.offset().fix() { " %Z" } else { "" };
        self.format(at, &format!("{day}%H:%M{zone}"))
    }

    pub fn full(&self, at: Timestamp) -> String {
        self.format(at, "%Y-%m-%d %H:%M %Z")
    }

    pub fn date(&self, at: Timestamp) -> String {
        self.format(at, "%Y-%m-%d")
    }

    /// When the clocks last struck `hour`, at or before `now`.
    pub fn last_struck(&self, hour: u32, now: Timestamp) -> Timestamp {
        let days_back = |days| {
            let day = self.local(now)?.date_naive().checked_sub_days(Days::new(days))?;
            Some(self.zone.from_local_datetime(&day.and_hms_opt(hour, 0, 0)?).earliest()?.timestamp_millis())
        };
        (0..3).filter_map(days_back).find(|struck| *struck <= now.0).map_or(now, Timestamp)
    }

    /// RFC 3339.
    pub fn exact(&self, at: Timestamp) -> String {
        self.format(at, "%Y-%m-%dT%H:%M:%S%:z")
    }

    /// RFC 3339, which needs no zone. The offset may lack its colon, as `date +%z` writes it.
    pub fn read_exact(text: &str) -> Option<Timestamp> {
        let time = DateTime::parse_from_rfc3339(text.trim()).or_else(|_| DateTime::parse_from_str(text.trim(), "%+"));
        time.ok().map(|time| Timestamp(time.timestamp_millis()))
    }
}
