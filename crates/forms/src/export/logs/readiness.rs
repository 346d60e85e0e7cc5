//! Classes, kits, liaisons and exercises. A blank form has the plan's own questions, items and hospitals.

use tarpline_domain::{Class, Day, EntryId, Picture, readiness::liaisons};

use super::table::{Log, joined, log};
use crate::export::paperwork::Paperwork;

fn id(class: &Class) -> String {
    let EntryId(log, place) = class.id;
    format!("{log}/{place}")
}

fn day(day: Option<Day>) -> Option<String> {
    day.map(|day| day.to_string())
}

pub(super) fn logs(paperwork: &Paperwork) -> [(&'static str, Log); 8] {
    let (all, annex) = (|| paperwork.readiness.iter(), &paperwork.annex);
    let (classes, kits) = (|| all().flat_map(|all| &all.classes), || all().flat_map(|all| &all.kits));
    let held = log!(classes(), class => {
        "class": id(class),
        "course": &class.course,
        "date": day(Some(class.on)),
        "hours": class.hours,
        "valid_until": day(class.valid_until),
        "instructor": class.instructor.as_ref(),
        "place": class.place.as_ref(),
        "evaluations": class.evaluations,
        "comments": joined(&class.comments),
    });
    let roster = log!(classes().flat_map(|class| class.roster.iter().map(move |one| (class, one))), (class, one) => {
        "class": id(class),
        "name": &one.name,
        "agency": one.agency.as_ref(),
    });
    let scored = classes().flat_map(|class| class.scores.iter().map(move |one| (&one.question, Some((class, one)))));
    let unscored = annex.evaluation().iter().filter(|_| classes().next().is_none()).map(|question| (question, None));
    let scores = log!(scored.chain(unscored), (question, scored) => {
        "class": scored.map(|(class, _)| id(class)),
        "question": question,
        "gave_1": scored.map(|(_, score)| score.given[0]),
        "gave_2": scored.map(|(_, score)| score.given[1]),
        "gave_3": scored.map(|(_, score)| score.given[2]),
        "gave_4": scored.map(|(_, score)| score.given[3]),
        "gave_5": scored.map(|(_, score)| score.given[4]),
        "mean": scored.and_then(|(_, score)| score.mean.as_ref()),
    });
    let trained = log!(all().flat_map(|all| &all.trained), one => {
        "name": &one.name,
        "agency": one.agency.as_ref(),
        "course": &one.course,
        "date": day(Some(one.last_on)),
        "valid_until": day(one.valid_until),
        "overdue": one.is_overdue,
    });
    let checked = log!(kits(), kit => {
        "vehicle": &kit.vehicle,
        "checked": kit.checked_at,
        "by": &kit.by,
        "next_due": day(kit.next_due),
    });
    let each_kit = kits().map(Some).chain(kits().next().is_none().then_some(None));
    let items = log!(each_kit.flat_map(|kit| annex.kit().iter().map(move |one| (kit, one))), (kit, one) => {
        "vehicle": kit.map(|kit| &kit.vehicle),
        "item": &one.item,
        "quantity": one.quantity,
        "missing": kit.map(|kit| kit.short.get(&one.item).copied().unwrap_or(0)),
    });
    let unnamed = || liaisons::liaisons(&Picture::default(), &paperwork.plan);
    let liaisons = log!(&all().next().map_or_else(unnamed, |all| all.liaisons.clone()), one => {
        "facility": &one.facility,
        "name": one.name.as_ref(),
        "phone": one.phone.as_ref(),
        "email": one.email.as_ref(),
        "since": one.since,
    });
    let exercises = log!(all().flat_map(|all| &all.exercises), one => {
        "date": day(Some(one.on)),
        "exercise": &one.name,
        "participants": joined(&one.participants),
        "note": one.note.as_ref(),
    });
    [
        ("classes", held),
        ("roster", roster),
        ("scores", scores),
        ("training", trained),
        ("kits", checked),
        ("kit-items", items),
        ("liaisons", liaisons),
        ("exercises", exercises),
    ]
}
