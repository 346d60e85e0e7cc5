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
    let mut heading = log!(&paperwork.heading, Heading { summary, times, controller, facility, .. } => {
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
        "operators": joined(scene.into_iter().flat_map(|scene| &scene.control_log).filter_map(|line| line.by.as_ref())),
        "total": summary.total,
        "immediate": summary.counts.immediate,
        "delayed": summary.counts.delayed,
        "minor": summary.counts.minor,
        "deceased": summary.counts.deceased,
        "not_assessed": summary.counts.not_assessed,
        "transported": summary.transported,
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
    });
    for position in Position::ALL.iter().copied() {
        heading.columns.push(position.stored());
        heading.rows.iter_mut().for_each(|row| row.push(who(position).into()));
    }
    heading
}
