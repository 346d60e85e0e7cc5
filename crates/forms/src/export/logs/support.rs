//! Dispatch's records, requests, hospitals' damage, and the critique.

use super::table::{Log, joined, log};
use crate::export::paperwork::Paperwork;

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 9] {
    let (scene, clock) = (|| paperwork.scene.iter(), paperwork.local_time());
    let sent = log!(scene().flat_map(|scene| &scene.dispatch.units), unit => {
        "unit": &unit.unit,
        "kind": unit.asset.word(),
        "agency": unit.agency.as_ref(),
        "sent": unit.at,
        "by": &unit.by,
        "state": unit.progress.word(),
        "ended": unit.ended_at,
    });
    let notifications = log!(scene().flat_map(|scene| &scene.dispatch.notifications), one => {
        "who": &one.who,
        "duty": one.duty.map(|duty| duty.word()),
        "time": one.told.as_ref().map(|(at, _)| *at),
        "by": one.told.as_ref().map(|(_, by)| by),
        "note": one.note.as_ref(),
    });
    let dispatch = log!(scene().flat_map(|scene| &scene.dispatch.log), (at, what, by) => {
        "time": *at,
        "activity": what,
        "by": by,
    });
    let resources = log!(scene().flat_map(|scene| &scene.needs), need => {
        "time": need.at,
        "asker": &need.asker,
        "by": &need.by,
        "kind": need.kind.word(),
        "item": &need.item,
        "asked": need.asked,
        "sent": need.sent,
        "came": need.came,
        "state": &need.words,
        "answers": joined(need.trail.iter().map(|(at, what, by)| format!("{} {what} ({by})", clock.short(*at)))),
    });
    let assessed = scene().flat_map(|scene| &scene.damage).map(|one| (one, one.assessment.as_ref()));
    let damage = log!(assessed, (one, said) => {
        "hospital": &one.hospital,
        "time": said.map(|said| said.at),
        "condition": said.map_or("No answer", |said| said.condition.word()),
        "problems": joined(said.iter().flat_map(|said| &said.problems)),
        "surge": said.map(|said| said.surge),
        "note": said.and_then(|said| said.note.as_ref()),
        "by": said.map(|said| &said.by),
    });
    let attendees = log!(scene().flat_map(|scene| &scene.meeting.attendees), one => {
        "name": &one.name,
        "agency": one.agency.as_ref(),
    });
    let findings = log!(scene().flat_map(|scene| &scene.meeting.findings), one => {
        "kind": if one.went_well { "Went well" } else { "To improve" },
        "finding": &one.text,
    });
    let actions = log!(scene().flat_map(|scene| &scene.actions), one => {
        "action": &one.text,
        "finding": one.finding.as_ref(),
        "owner": &one.owner,
        "due": one.due.to_string(),
        "closed": one.closing.as_ref().map(|closing| closing.at),
        "note": one.closing.as_ref().and_then(|closing| closing.note.as_ref()),
    });
    let reports = log!(scene().flat_map(|scene| &scene.reports), one => {
        "report": &one.report,
        "hospital": one.hospital.as_ref(),
        "due": one.due_at,
        "done": one.done.as_ref().map(|(at, _)| *at),
    });
    [
        ("units-sent", sent),
        ("notifications", notifications),
        ("dispatch", dispatch),
        ("resources", resources),
        ("damage", damage),
        ("attendees", attendees),
        ("findings", findings),
        ("actions", actions),
        ("reports", reports),
    ]
}
