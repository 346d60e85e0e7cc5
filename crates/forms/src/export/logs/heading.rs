use tarpline_domain::{Disposition, Mode, Patient, Position};

use super::table::{Log, joined, log};
use crate::export::paperwork::{Heading, Paperwork};

pub(super) fn log(paperwork: &Paperwork) -> Log {
    let scene = paperwork.scene.as_ref();
    let count = |is_one: &dyn Fn(&Patient) -> bool| paperwork.cases.iter().filter(|case| is_one(&case.patient)).count();
    let units = |mode| scene.into_iter().flat_map(|scene| &scene.units).filter(move |unit| unit.mode == mode);
    let agencies = |mode| joined(units(mode).filter_map(|unit| unit.agency.as_ref()));
    let held = || scene.into_iter().flat_map(|scene| &scene.held);
    let who = |wanted| joined(held().filter(|(position, ..)| *position == wanted).map(|(.., person)| person));
    let child_under = paperwork.plan.destinations.child_under_years;
    let channels = || scene.into_iter().flat_map(|scene| &scene.dispatch.channels).filter(|one| !one.value.is_empty());
    let mut heading = log!(&paperwork.heading, Heading { summary, times, controller, facility, level, dispatched, on_scene, .. } => {
        "incident": &summary.incident,
        "location": summary.particulars.location.as_ref(),
        "nature": summary.particulars.nature.map(|nature| nature.word()),
        "drill": if summary.drill { "Drill" } else { "Actual" },
        "opened": times.span.0,
        "notified": times.notified,
        "polled": times.polled,
        "closed": times.closed,
        "prepared": paperwork.now,
        "control": controller,
        "facility": facility.as_ref(),
        "operators": joined(scene.into_iter().flat_map(|scene| &scene.operators)),
        "total": summary.total,
        "immediate": summary.counts.immediate,
        "delayed": summary.counts.delayed,
        "minor": summary.counts.minor,
        "deceased": summary.counts.deceased,
        "not_assessed": summary.counts.not_assessed,
        "transported": paperwork.cases.iter().filter(|case| case.was_transported).count(),
        "refused": count(&|patient| matches!(patient.destination.disposition, Some(Disposition::RefusedAma | Disposition::RefusedNoAma))),
        "adults": count(&|patient| patient.is_child(child_under) == Some(false)),
        "children": count(&|patient| patient.is_child(child_under) == Some(true)),
        "age_unknown": count(&|patient| patient.is_child(child_under).is_none()),
        "tags_used": count(&|patient| !patient.tags.is_empty()) > 0,
        "ground_units": units(Mode::Ground).count(),
        "air_units": units(Mode::Air).count(),
        "ground_agencies": agencies(Mode::Ground),
        "air_agencies": agencies(Mode::Air),
        "review_verdict": scene.map(|scene| &scene.review.verdict),
        "triage_summary": scene.map(|scene| &scene.review.triage_in_words),
        "level": level.as_ref(),
        "dispatched": *dispatched,
        "on_scene": *on_scene,
        "walk_ins": paperwork.cases.iter().filter(|case| case.is_walk_in).count(),
        "released": count(&|patient| patient.destination.disposition == Some(Disposition::Released)),
        "dispatch_basis": scene.map(|scene| &scene.dispatch.basis),
        "channels": joined(channels().map(|one| format!("{}: {}", one.name, one.value))),
        "review_on": scene.and_then(|scene| scene.meeting.on).map(|on| on.to_string()),
        "minutes": scene.and_then(|scene| scene.meeting.minutes.as_ref()),
    });
    for position in Position::ALL.iter().copied() {
        heading.columns.push(position.stored());
        heading.rows.iter_mut().for_each(|row| row.push(who(position).into()));
    }
    heading
}

/// What the plan itself says, which a blank form has too.
pub(super) fn of_plan(paperwork: &Paperwork) -> Log {
    let away = || paperwork.plan.hospitals.iter().filter(|one| one.out_of_area);
    let in_county = |county: &String| {
        let names = away().filter(|one| one.county == *county).map(|one| one.name.as_str());
        format!("{county}: {}", Vec::from_iter(names).join(", "))
    };
    log!([()], () => { "out_of_area_hospitals": joined(away().map(|one| in_county(&one.county))) })
}
