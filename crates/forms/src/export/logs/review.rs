use tarpline_domain::CategoryLoad;

use super::table::{Log, log};
use crate::export::paperwork::Paperwork;

/// One in this many of the chart's steps is a row.
const EVERY: usize = 5;

fn in_words(CategoryLoad { sent, capacity, .. }: CategoryLoad) -> String {
    capacity.map_or_else(|| sent.to_string(), |capacity| format!("{sent} of {capacity}"))
}

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 4] {
    let review = || paperwork.scene.iter().map(|scene| &scene.review);
    let over_time = || review().flat_map(|review| &review.over_time);

    let loads = paperwork.scene.iter().flat_map(|scene| &scene.loads);
    let loads = loads.filter_map(|load| Some((load, *load.in_all().steps.last()?, *load.steps.last()?)));
    [
        (
            "measures",
            log!(review().flat_map(|review| &review.measures), measure => {
                "measure": measure.name,
                "time": &measure.time,
                "seconds": measure.seconds,
                "note": &measure.note,
            }),
        ),
        (
            "loads",
            log!(loads, (load, (sent, capacity), [immediate, delayed, minor]) => {
                "hospital": &load.hospital,
                "sent": sent,
                "capacity": capacity,
                "percent": load.peak.percent(),
                "over_at": load.first_over_at,
                "fullest": (sent > 0).then(|| load.peak.category.word()),
                "immediate": in_words(immediate),
                "delayed": in_words(delayed),
                "minor": in_words(minor),
            }),
        ),
        (
            "triage-comparison",
            log!(review().flat_map(|review| &review.triage), (field, counts) => {
                "field": field.word(),
                "to_immediate": counts.immediate,
                "to_delayed": counts.delayed,
                "to_minor": counts.minor,
                "to_deceased": counts.deceased,
            }),
        ),
        (
            "on-scene",
            log!(over_time().step_by(EVERY), (time, counts) => {
                "time": *time,
                "immediate": counts.immediate,
                "delayed": counts.delayed,
                "minor": counts.minor,
                "deceased": counts.deceased,
                "not_assessed": counts.not_assessed,
            }),
        ),
    ]
}
