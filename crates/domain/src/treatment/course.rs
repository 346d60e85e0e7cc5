//! How a patient is doing: each vital sign beside the one before it, and the category that they had before.

use std::cmp::Ordering;

use serde::Serialize;
use ts_rs::TS;

use super::care::Vitals;
use crate::{
    log::patient_fact::PatientFact,
    patient::{Patient, chart::Chart},
    picture::Picture,
    time::Timestamp,
    triage::category::Category,
};

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Course {
    /// Those that have been taken.
    pub signs: Vec<Sign>,
    /// The last findings that are not numbers, such as "refill delayed".
    pub findings: Option<(Timestamp, String)>,
    /// Their last other category, and until when.
    pub was: Option<(Category, Timestamp)>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Sign {
    pub name: &'static str,
    pub value: String,
    pub at: Timestamp,
    pub before: Option<(Trend, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Trend {
    Up,
    Down,
    Steady,
}

/// The figure to compare, and its words.
type Reading = Option<(u32, String)>;
type Reader = fn(&Vitals) -> Reading;

fn plain(figure: Option<u32>) -> Reading {
    figure.map(|figure| (figure, figure.to_string()))
}

const SIGNS: [(&str, Reader); 5] = [
    ("Pulse", |vitals| plain(vitals.pulse)),
    ("BP", |vitals| vitals.systolic.zip(vitals.pressure())),
    ("Resp", |vitals| plain(vitals.respirations)),
    ("SpO2", |vitals| plain(vitals.spo2)),
    ("GCS", |vitals| plain(vitals.gcs)),
];

pub fn course(picture: &Picture, patient: &Patient) -> Course {
    let mut events = Chart::new(&patient.events, &picture.ledger).events;
    // By when they were taken: a set that is entered late is not the latest.
    events.sort_by_key(|event| event.at.0);
    let taken = Vec::from_iter(events.iter().filter_map(|event| match event.patient_fact()? {
        PatientFact::Vitals(vitals) => Some((event.at, &**vitals)),
        _ => None,
    }));
    let sign = |(name, read): (&'static str, Reader)| {
        let mut readings = taken.iter().rev().filter_map(|(at, vitals)| Some((*at, read(vitals)?)));
        let (at, (figure, value)) = readings.next()?;
        let before = readings.next().map(|(_, (earlier, words))| match figure.cmp(&earlier) {
            Ordering::Greater => (Trend::Up, words),
            Ordering::Less => (Trend::Down, words),
            Ordering::Equal => (Trend::Steady, words),
        });
        Some(Sign { name, value, at, before })
    };
    let findings = taken.iter().rev().map(|(at, vitals)| {
        let Vitals { refill_delayed, mental, airway, skin, .. } = (*vitals).clone();
        (*at, Vitals { refill_delayed, mental, airway, skin, ..Vitals::default() }.in_words())
    });

    let given = Vec::from_iter(events.iter().filter_map(|event| Some((event.patient_fact()?.category()?, event.at))));
    let change = given.windows(2).rfind(|pair| pair[0].0 != pair[1].0);
    Course {
        signs: SIGNS.into_iter().filter_map(sign).collect(),
        findings: findings.into_iter().find(|(_, words)| !words.is_empty()),
        // After a race, the last category given need not be the one that stands.
        was: change.filter(|pair| Some(pair[1].0) == patient.category).map(|pair| (pair[0].0, pair[1].1)),
    }
}
