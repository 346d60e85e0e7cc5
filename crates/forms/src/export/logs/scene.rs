use std::collections::HashMap;

use tarpline_domain::{HistoryLine, Notable, PatientId, paper::answers};

use super::{
    hospitals::sum,
    table::{Log, joined, log},
};
use crate::export::paperwork::Paperwork;

pub(super) fn logs<'a>(paperwork: &'a Paperwork) -> [(&'static str, Log); 11] {
    let (scene, post) = (paperwork.scene.as_ref(), paperwork.scene.as_ref().map(|scene| &scene.post));
    let labels: HashMap<&PatientId, &String> =
        paperwork.cases.iter().map(|case| (&case.patient.id, &case.patient.label)).collect();
    let held = || scene.into_iter().flat_map(|scene| &scene.held);
    let positions =
        |person: &String| joined(held().filter(|(.., holder)| holder == person).map(|(_, title, _)| title.as_str()));
    let notable = |lines: Option<&'a Vec<Notable>>| {
        log!(lines.into_iter().flatten(), Notable { person, at, text, .. } => {
            "time": *at,
            "person": person,
            "positions": positions(person),
            "activity": text,
        })
    };
    let agency = |person: &str| {
        let mut given = paperwork.answers.values();
        given.find_map(|answers| answers.get(&answers::question_of("agency", person)))
    };
    let activity = |lines: Option<&Vec<HistoryLine>>| {
        let lines = lines.into_iter().flatten().map(|line| (line, line.by.as_ref().unwrap_or(&line.station)));
        log!(lines, (line, person) => {
            "time": line.at,
            "person": person,
            "positions": positions(person),
            "station": &line.station,
            "patient": line.patient.as_ref().and_then(|id| labels.get(id).copied()),
            "activity": &line.text,
            "entered_late": line.entered_late,
        })
    };
    let visits = scene.into_iter().flat_map(|scene| &scene.units).flat_map(|unit| {
        let never_staged = unit.visits.is_empty().then_some((unit, None, None));
        unit.visits.iter().map(move |visit| (unit, Some(visit.time_in), visit.time_out)).chain(never_staged)
    });
    let done_at = |task: &String| post?.checklist.iter().find(|own| own.text == *task)?.done_at;
    [
        ("activity", activity(scene.map(|scene| &scene.field_log))),
        ("control-log", activity(scene.map(|scene| &scene.control_log))),
        ("notable", notable(scene.map(|scene| &scene.notable_in_field))),
        ("control-notable", notable(scene.map(|scene| &scene.notable_at_control))),
        (
            "assigned",
            log!(scene.into_iter().flat_map(|scene| &scene.reporting), (leader, name, title) => {
                "person": leader,
                "name": name,
                "position": title,
                "agency": agency(name),
            }),
        ),
        (
            "staging",
            log!(visits, (unit, time_in, time_out) => {
                "unit": &unit.name,
                "agency": unit.agency.as_ref(),
                "type": unit.kind.as_ref(),
                "mode": unit.mode.word(),
                "time_in": time_in,
                "time_out": time_out,
            }),
        ),
        (
            "head-counts",
            log!(post.into_iter().flat_map(|post| &post.head_counts), count => {
                "time": count.at,
                "immediate": count.counted.immediate,
                "delayed": count.counted.delayed,
                "minor": count.counted.minor,
                "total": sum(count.counted),
            }),
        ),
        (
            "requests",
            log!(post.into_iter().flat_map(|post| &post.requests), request => {
                "time": request.at,
                "kind": request.kind.word(),
                "item": &request.item,
                "asked": request.asked,
                "came": request.came,
                "came_at": request.came_at,
            }),
        ),
        ("positions", log!(held(), (_, title, person) => { "position": title, "person": person })),
        ("checklist", log!(&paperwork.plan.checklist, task => { "task": task, "done": done_at(task) })),
        (
            "command-board",
            log!(post.into_iter().flat_map(|post| &post.postings), line => {
                "kind": line.kind.word(),
                "name": &line.name,
                "value": &line.value,
            }),
        ),
    ]
}
