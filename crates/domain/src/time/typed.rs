//! Times as people type them. One with no date is given the date on which it fits the rest.

use std::collections::BTreeSet;

use chrono::{Datelike, Days, NaiveDate, NaiveTime, TimeZone, Timelike};

use super::{HOUR, MINUTE, Timestamp, local::LocalTime};
use crate::words::quoted;

/// Paper is often begun before anyone opens the incident.
const EARLY: i64 = 3 * HOUR;
/// A watch may be this far ahead.
const SKEW: i64 = 10 * MINUTE;
/// A time that has come before the one that it should follow counts as this much further away.
const OUT_OF_TURN: i64 = 2 * HOUR;
const LONGEST_TRIP: i64 = 12 * HOUR;

/// What a typed time should fit.
#[derive(Clone, Debug, Default)]
pub struct OtherTimes {
    pub(crate) near: Vec<Timestamp>,
    /// What it most likely follows.
    pub(crate) after: Option<Timestamp>,
    /// For work that is going on: how long ago a time may be, and still be taken for the last that the clock read so.
    pub(crate) lately: Option<i64>,
}

pub(crate) struct Fit {
    pub at: Timestamp,
    /// Why it may be an hour or a day out.
    pub doubt: Option<String>,
}

impl OtherTimes {
    /// The same for what came next on one row.
    pub(crate) fn following(earlier: Timestamp) -> Self {
        Self { near: vec![earlier], after: Some(earlier), lately: None }
    }

    fn is_out_of_turn(&self, at: Timestamp) -> bool {
        self.after.is_some_and(|after| after.since(at) >= MINUTE)
    }

    fn is_lately(&self, at: Timestamp, now: Timestamp) -> bool {
        self.lately.is_some_and(|lately| now.since(at) < lately)
    }

    fn distance(&self, at: Timestamp, now: Timestamp) -> i64 {
        let nearest = self.near.iter().map(|near| near.since(at).saturating_abs()).min().unwrap_or(0);
        let distance = if self.is_lately(at, now) { 0 } else { nearest };
        distance.saturating_add(if self.is_out_of_turn(at) { OUT_OF_TURN } else { 0 })
    }
}

impl LocalTime {
    /// Reads "1407", "14:07" or "2:07 PM", with or without a date before it, or a whole RFC 3339 time. With no date it
    /// is the first such time from three hours before the incident began, and so may be past midnight.
    pub fn read(&self, text: &str, date: Option<&str>, now: Timestamp) -> Result<Timestamp, String> {
        self.read_among(text, date, &OtherTimes::default(), now)
    }

    /// The same, on the day that fits `others` best.
    pub fn read_among(
        &self,
        text: &str,
        date: Option<&str>,
        others: &OtherTimes,
        now: Timestamp,
    ) -> Result<Timestamp, String> {
        let Fit { at, doubt } = self.fit(text, date, others, now)?;
        doubt.map_or(Ok(at), Err)
    }

    pub(crate) fn fit(
        &self,
        text: &str,
        date: Option<&str>,
        others: &OtherTimes,
        now: Timestamp,
    ) -> Result<Fit, String> {
        let text = text.trim();
        if let Some(at) = Self::read_exact(text) {
            return Ok(Fit { at, doubt: None });
        }
        let (own_date, time) = date_and_time(text)?;
        let usual = OtherTimes { near: vec![self.start], lately: self.is_recent.then_some(25 * HOUR), after: None };
        let others = if others.near.is_empty() { &usual } else { others };
        let stated = own_date.or(date).map(|date| self.day(date)).transpose()?;
        let mut times = match stated {
            Some(day) if own_date.is_some() => self.instants(day, time),
            Some(day) => self.on_or_after(day, time, others),
            None => self.around(time, others, now),
        };
        let Some(first) = times.first().copied() else {
            return Err(match stated {
                Some(day) => format!("there was no {} on {day}, when the clocks went forward", quoted(text)),
                None => format!("{} fits no day of this incident. Give its date too", quoted(text)),
            });
        };
        times.retain(|at| at.since(now) <= SKEW);
        let rank =
            |at: &Timestamp| (others.distance(*at, now), if others.is_lately(*at, now) { now.since(*at) } else { 0 });
        times.sort_by_key(rank);
        let Some(at) = times.first().copied() else {
            return Err(format!(
                "{} would be {}, which has not come yet. Give its date too",
                quoted(text),
                self.full(first)
            ));
        };
        let is_as_likely = |other: &&Timestamp| {
            other.since(at).abs() == HOUR
                && others.distance(at, now) > HOUR / 2
                && others.is_out_of_turn(at) == others.is_out_of_turn(**other)
        };
        let doubt = times.iter().find(is_as_likely).map(|other| {
            let (day, one, other) = (self.date(at), self.exact(at), self.exact(*other));
            format!("{} came twice on {day}, when the clocks went back. Write {one} or {other}", quoted(text))
        });
        let is_another_day = |other: &&Timestamp| {
            !other.is_same_occasion(at) && others.distance(**other, now) < HOUR && !others.is_lately(at, now)
        };
        let Some(other) = times.iter().find(is_another_day).copied().filter(|_| stated.is_none()) else {
            return Ok(Fit { at, doubt });
        };
        let (at, other) = if others.lately.is_some() && other.since(at) > 0 { (other, at) } else { (at, other) };
        Ok(Fit { at, doubt: Some(format!("{} could be on {} or {}", quoted(text), self.date(at), self.date(other))) })
    }

    /// Two in the hour that repeats, and none in the one that is skipped.
    fn instants(&self, day: NaiveDate, time: NaiveTime) -> Vec<Timestamp> {
        let found = self.zone.from_local_datetime(&day.and_time(time));
        let mut instants = Vec::from_iter(
            [found.earliest(), found.latest()].into_iter().flatten().map(|time| Timestamp(time.timestamp_millis())),
        );
        instants.dedup();
        instants
    }

    /// A row has one date, and its later times may be past midnight.
    fn on_or_after(&self, day: NaiveDate, time: NaiveTime, others: &OtherTimes) -> Vec<Timestamp> {
        let (same, earlier) = (self.instants(day, time), others.after.unwrap_or(self.start));
        let is_too_early = |at: &Timestamp| others.is_out_of_turn(*at) || self.start.since(*at) > EARLY;
        let mut next = day.checked_add_days(Days::new(1)).map(|next| self.instants(next, time)).unwrap_or_default();
        next.retain(|at| (0..LONGEST_TRIP).contains(&at.since(earlier)));
        if same.iter().all(is_too_early) && !next.is_empty() { next } else { same }
    }

    fn around(&self, time: NaiveTime, others: &OtherTimes, now: Timestamp) -> Vec<Timestamp> {
        let near = others.near.iter().copied().chain(others.lately.map(|_| now));
        let days = BTreeSet::from_iter(near.filter_map(|at| Some(self.local(at)?.date_naive())));
        let days =
            BTreeSet::from_iter(days.into_iter().flat_map(|day| [day.pred_opt(), Some(day), day.succ_opt()]).flatten());
        let mut times = Vec::from_iter(days.into_iter().flat_map(|day| self.instants(day, time)));
        // The incident may have been opened by a clock that is fast, so the last hour always fits.
        let is_just_now = |at: &Timestamp| others.lately.is_some() && now.since(*at) < HOUR;
        times.retain(|at| self.is_recent || self.start.since(*at) <= EARLY || is_just_now(at));
        times
    }

    /// Day and month may be in either order, so where both would do, only the one beside the incident is taken.
    fn day(&self, text: &str) -> Result<NaiveDate, String> {
        let spelled = ["%B %d %Y", "%d %B %y", "%d %B %Y"].into_iter().find_map(|style| {
            let words = Vec::from_iter(text.split([' ', ',', '-', '.']).filter(|word| !word.is_empty())).join(" ");
            NaiveDate::parse_from_str(&words, style).ok().filter(|day| day.year() >= 1900)
        });
        if let Some(day) = spelled {
            return Ok(day);
        }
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

fn date_and_time(text: &str) -> Result<(Option<&str>, NaiveTime), String> {
    let (date, rest) = match text.split_once([' ', 'T']) {
        Some((date, rest)) if date.matches(['-', '/', '.']).count() == 2 => (Some(date), rest),
        _ => (None, text),
    };
    // A fraction of a second, as XML may give.
    let whole = rest.split_once('.').filter(|(whole, _)| whole.matches(':').count() == 2 && !whole.contains(' '));
    let time = time_of_day(whole.map_or(rest, |(whole, _)| whole));
    let faulty = || format!("{} is not a time. Write it like 1407, 2:07 PM or 2026-03-14T14:07:00-07:00", quoted(text));
    Ok((date, time.ok_or_else(faulty)?))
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
    let time = NaiveTime::from_hms_opt(if (hour, minute) == (24, 0) { 0 } else { hour }, minute, second)?;
    match half {
        "" | "h" | "hr" | "hrs" => Some(time),
        "am" | "a" if (1..=12).contains(&hour) => time.with_hour(hour % 12),
        "pm" | "p" if (1..=12).contains(&hour) => time.with_hour(hour % 12 + 12),
        _ => None,
    }
}
