//! Local times, as forms print them and as people type them. The zone and the present are always given.

use chrono::{DateTime, Datelike, Days, MappedLocalTime, NaiveDate, NaiveTime, Offset, TimeZone, Timelike};
use chrono_tz::Tz;

use super::Timestamp;
use crate::words::quoted;

/// Paper is often begun before anyone opens the incident.
const EARLY_MILLISECONDS: i64 = 3 * 3_600_000;
const SKEW_MILLISECONDS: i64 = 10 * 60_000;

/// A time zone, and the moment that an incident began in it.
#[derive(Clone, Copy, Debug)]
pub struct LocalTime {
    zone: Tz,
    start: Timestamp,
}

impl LocalTime {
    /// In the first of `zones` that names one, such as America/Los_Angeles, or else in UTC.
    pub fn new<'a>(zones: impl IntoIterator<Item = &'a str>, start: Timestamp) -> Self {
        Self { zone: zones.into_iter().find_map(|name| name.parse().ok()).unwrap_or(Tz::UTC), start }
    }

    /// The same zone, in which a time with no date is within the last 24 hours.
    pub fn of_last_day(self, now: Timestamp) -> Self {
        Self { start: Timestamp(now.0.saturating_sub(86_400_000 - EARLY_MILLISECONDS - SKEW_MILLISECONDS)), ..self }
    }

    pub fn is_a_zone(name: &str) -> bool {
        name.parse::<Tz>().is_ok()
    }

    pub fn zone(&self) -> &'static str {
        self.zone.name()
    }

    /// None for what no calendar holds. Another station's clock can say anything.
    fn local(&self, at: Timestamp) -> Option<DateTime<Tz>> {
        DateTime::from_timestamp_millis(at.0)
            .filter(|time| (1900..9999).contains(&time.year()))
            .map(|time| time.with_timezone(&self.zone))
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

    /// Reads "1407", "14:07" or "2:07 PM", with or without a date before it, or a whole RFC 3339 time. With no date it
    /// is the first such time from three hours before the incident began, and so may be past midnight.
    pub fn read(&self, text: &str, date: Option<&str>, now: Timestamp) -> Result<Timestamp, String> {
        let text = text.trim();
        if let Some(exact) = Self::read_exact(text) {
            return Ok(exact);
        }
        let (day, rest) = match text.split_once([' ', 'T']) {
            Some((day, rest)) if day.matches(['-', '/', '.']).count() == 2 => (Some(day), rest),
            _ => (date, text),
        };
        // A fraction of a second, as XML may give.
        let rest = rest
            .split_once('.')
            .filter(|(whole, _)| whole.matches(':').count() == 2 && !whole.contains(' '))
            .map_or(rest, |(whole, _)| whole);
        let time = time_of_day(rest).ok_or_else(|| {
            format!("{} is not a time. Write it like 1407, 2:07 PM or 2026-03-14T14:07:00-07:00", quoted(text))
        })?;
        let day = match day {
            Some(day) => self.day(day)?,
            None => {
                let earliest = self
                    .local(Timestamp(self.start.0.saturating_sub(EARLY_MILLISECONDS)))
                    .ok_or("the incident has no date")?;
                earliest.date_naive() + Days::new(u64::from(time < earliest.time()))
            }
        };
        let at = match self.zone.from_local_datetime(&day.and_time(time)) {
            MappedLocalTime::Single(time) => Timestamp(time.timestamp_millis()),
            MappedLocalTime::Ambiguous(one, other) => {
                return Err(format!(
                    "{} came twice on {day}, when the clocks went back. Write {} or {}",
                    quoted(text),
                    one.to_rfc3339(),
                    other.to_rfc3339()
                ));
            }
            MappedLocalTime::None => {
                return Err(format!("there was no {} on {day}, when the clocks went forward", quoted(text)));
            }
        };
        if at.0 > now.0.saturating_add(SKEW_MILLISECONDS) {
            return Err(format!(
                "{} would be {}, which has not come yet. Give its date too",
                quoted(text),
                self.full(at)
            ));
        }
        Ok(at)
    }

    /// Day and month may be in either order, so where both would do, only the one beside the incident is taken.
    fn day(&self, text: &str) -> Result<NaiveDate, String> {
        let day = text.split([' ', 'T']).next().unwrap_or_default().replace(['/', '.'], "-");
        let styles: &[&str] = match day.split('-').map(str::len).collect::<Vec<_>>()[..] {
            [4, _, _] => &["%Y-%m-%d"],
            [_, _, 4] => &["%m-%d-%Y", "%d-%m-%Y"],
            _ => &["%m-%d-%y", "%d-%m-%y"],
        };
        let mut days: Vec<NaiveDate> =
            styles.iter().filter_map(|style| NaiveDate::parse_from_str(&day, style).ok()).collect();
        days.dedup();
        let is_beside = |day: &&NaiveDate| {
            self.local(self.start).is_some_and(|start| (**day - start.date_naive()).num_days().abs() <= 7)
        };
        match days[..] {
            [day] => Ok(day),
            [one, other] => days
                .iter()
                .find(is_beside)
                .copied()
                .ok_or_else(|| format!("{} could be {one} or {other}. Write it one of those ways", quoted(text))),
            _ => Err(format!("{} is not a date. Write it like 2026-03-14", quoted(text))),
        }
    }
}

fn time_of_day(text: &str) -> Option<NaiveTime> {
    let text =
        String::from_iter(text.to_ascii_lowercase().replace("a.m.", "am").replace("p.m.", "pm").split_whitespace());
    let (digits, half) = text.split_at(text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic()).len());
    let numbers: Vec<u32> = digits.split([':', 'h']).map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let (hour, minute, second) = match numbers[..] {
        // A spreadsheet drops the zero from 0907. One or two digits could be hours or minutes.
        [hour] if digits.len() <= 2 && matches!(half, "am" | "pm" | "a" | "p") => (hour, 0, 0),
        [both] if (3..=4).contains(&digits.len()) => (both / 100, both % 100, 0),
        [hour, minute] => (hour, minute, 0),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let time = NaiveTime::from_hms_opt(hour, minute, second)?;
    match half {
        "" | "h" | "hr" | "hrs" => Some(time),
        "am" | "a" if (1..=12).contains(&hour) => time.with_hour(hour % 12),
        "pm" | "p" if (1..=12).contains(&hour) => time.with_hour(hour % 12 + 12),
        _ => None,
    }
}
