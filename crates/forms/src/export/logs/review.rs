use tarpline_domain::Load;

use super::table::{Log, log};
use crate::export::paperwork::Paperwork;

/// One in this many of the chart's steps is a row.
const EVERY: usize = 5;

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 4] {
    let review = || paperwork.scene.iter().map(|scene| &scene.review);
    let over_time = || review().flat_map(|review| &review.over_time);
    let over_at = |load: &Load| {
        let over = load.steps.iter().position(|(sent, capacity)| capacity.is_some_and(|capacity| *sent > capacity))?;
        Some(over_time().nth(over)?.0)
    };
    let loads = review().flat_map(|review| &review.loads).filter_map(|load| Some((load, *load.steps.last()?)));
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
            log!(loads, (load, (sent, capacity)) => {
                "hospital": &load.hospital,
                "sent": sent,
                "capacity": capacity,
                "percent": capacity.and_then(|capacity| sent.saturating_mul(100).checked_div(capacity)),
                "over_at": over_at(load),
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
