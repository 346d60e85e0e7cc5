//! The five rules in docs/developer/architecture.md, checked against the deeds that a station has received.

use std::collections::BTreeSet;

use tarpline_domain::{
    AlertKind, Incident, Patient, Scene, Timestamp, hospital::receiving, incident::reconciliation, patient::search,
    review::history,
};
use tarpline_station::View;

use super::{Act, Deed, MINUTE, Truth, holds};
use super::{
    case::{Case, require},
    records::Records,
};
use crate::simulator::World;

impl Truth {
    fn check(&self, view: &View) -> Result<(), String> {
        let records = &Records::of(self, view);
        let deeds = records.standing(self);
        for (incident, scene) in records.scenes.values() {
            self.check_incident(records, incident, scene).map_err(|cause| format!("{cause}, in {}", incident.id))?;
            for patient in incident.changed_since(0) {
                let is_theirs = |deed: &Deed| records.of_deed(deed).is_some_and(|(_, own)| std::ptr::eq(own, patient));
                let case = Case {
                    records,
                    record: (incident, patient),
                    deeds: deeds.iter().copied().filter(|(_, deed)| is_theirs(deed)).collect(),
                    is_merged: (self.merges.iter().filter_map(|entry| records.of_entry(entry)))
                        .any(|(_, own)| std::ptr::eq(own, patient)),
                };
                // A deed that has half arrived is in the picture, and not yet in the truth.
                let is_half_here = self.deeds.iter().any(|deed| is_theirs(deed) && !deed.is_held(view));
                let people = BTreeSet::from_iter(
                    case.deeds.iter().filter(|(_, deed)| deed.act.tells()).map(|(_, deed)| deed.person),
                );
                let checked = match Vec::from_iter(people)[..] {
                    _ if is_half_here => Ok(()),
                    [] => Ok(()),
                    [_] => case.is_not_lost().and(case.hides_no_need()).and(case.says_no_more()),
                    ref several => {
                        let is_here = |clue: &usize| {
                            records.of_deed(&self.deeds[*clue]).is_some_and(|(own, _)| own.id == incident.id)
                        };
                        let can_tell = several.iter().all(|person| self.people[*person].clues.iter().all(is_here));
                        // A door's mistake is found by what the scene records afterward.
                        let can_tell = can_tell
                            || several.iter().any(|one| self.people[*one].occasion != self.people[several[0]].occasion)
                                && case.any(|deed| matches!(deed.act, Act::Triage(_)));
                        case.is_not_lost().and(require(
                            !can_tell || records.is_named(case.record),
                            "rule 3: two people are shown as one",
                        ))
                    }
                };
                checked.map_err(|cause| {
                    format!(
                        "{cause}: {} in {}, by deeds {:?}\n{}",
                        patient.id.as_str(),
                        incident.id,
                        Vec::from_iter(case.deeds.iter().map(|deed| deed.0)),
                        Vec::from_iter(
                            history::history(view.picture(), patient, view.id())
                                .into_iter()
                                .rev()
                                .map(|line| format!("  {:?} {} {}", line.entry, line.at.0, line.text))
                        )
                        .join("\n")
                    )
                })?;
            }
        }
        for (number, person) in self.people.iter().enumerate().filter(|(number, _)| self.can_tell(*number, view)) {
            let own = records.of_person(&deeds, number);
            let is_asked = || {
                own.iter().any(|record| records.is_named(*record))
                    || records.are_in_question(&records.with_new_tags(&deeds, number), &self.occasions[person.occasion])
            };
            if own.len() > 1 && !is_asked() && self.has_all_of(number, view) {
                return Err(format!(
                    "rule 3: person {number} is shown as {:?}",
                    Vec::from_iter(own.iter().map(|(incident, patient)| (
                        &incident.members,
                        incident.closed,
                        &patient.id
                    )))
                ));
            }
        }
        Ok(())
    }

    fn can_tell(&self, person: usize, view: &View) -> bool {
        self.people[person].clues.iter().all(|clue| self.deeds[*clue].is_held(view))
    }

    /// An arrival that was filed in another incident can be found only by the departure that it followed.
    fn has_all_of(&self, person: usize, view: &View) -> bool {
        let is_opened =
            |deed: &Deed| view.picture().incident(deed.incident).is_some_and(|incident| incident.opened_at.is_some());
        let ids = &self.occasions[self.people[person].occasion].ids;
        self.deeds_of(person).all(|(_, deed)| ids.contains(&deed.incident))
            || self.deeds_of(person).all(|(_, deed)| deed.is_held(view) && is_opened(deed))
    }

    fn check_incident(&self, records: &Records, incident: &Incident, scene: &Scene) -> Result<(), &'static str> {
        let (picture, patients) = (records.view.picture(), incident.in_sequence());
        let occasion = self.occasions.iter().find(|occasion| occasion.ids.contains(&incident.id)).unwrap();
        require(
            incident.members.iter().all(|member| occasion.ids.contains(member)),
            "rule 4: two days' incidents are shown as one",
        )?;
        let is_found = |patient: &&Patient| search::search(incident, &patient.label).first() == Some(&&patient.id);
        require(
            BTreeSet::from_iter(patients.iter().map(|patient| &patient.label)).len() == patients.len(),
            "rule 3: two share a label",
        )?;
        require(patients.iter().all(is_found), "rule 3: a label does not find its patient")?;
        let on_scene = patients.iter().filter(|patient| patient.transportable).count();
        require(
            reconciliation::reconciliation(picture, incident).unaccounted >= on_scene,
            "rule 5: someone on scene is called accounted for",
        )?;
        if records.view.is_control() && !incident.closed {
            for name in occasion.hospitals {
                let mut coming =
                    patients.iter().filter(|patient| patient.next_trip().sent_to() == Some(name)).peekable();
                if coming.peek().is_some() {
                    let page = receiving::receiving(
                        picture,
                        incident.plan.hospital(name).unwrap(),
                        records.view.now(),
                        Timestamp(0),
                        |_| None,
                    );
                    let listed = Vec::from_iter(
                        page.incidents.iter().filter(|one| one.id == incident.id).flat_map(|one| &one.patients),
                    );
                    require(
                        coming.all(|patient| listed.iter().any(|one| one.id == patient.id)),
                        "rule 1: a hospital's list lacks someone",
                    )?;
                }
            }
        }
        let Some(shown) = scene.tarps.head_count.as_ref().filter(|_| occasion.ids.len() == 1) else { return Ok(()) };
        let (place, shown) = occasion
            .head_counts
            .iter()
            .enumerate()
            .find(|(_, count)| count.immediate == shown.counted.immediate)
            .unwrap();
        for (other, count) in occasion
            .head_counts
            .iter()
            .enumerate()
            .filter(|(other, count)| *other != place && holds(records.view, count.entry))
        {
            let is_newer = count.knew.contains(&place)
                || count.at.zip(shown.at).is_some_and(|(own, shown)| own - shown > 6 * MINUTE);
            let is_replaced = occasion
                .head_counts
                .iter()
                .any(|later| later.knew.contains(&other) && holds(records.view, later.entry));
            require(!is_newer || is_replaced, "rule 4: an older head count is shown")?;
            let mut later = occasion.head_counts[other + 1..]
                .iter()
                .filter(|later| holds(records.view, later.entry))
                .chain([shown]);
            let is_said = records.has_alert(incident, AlertKind::HeadCountsDiffer)
                || incident.closed
                || later.any(|later| later.station == count.station);
            require(
                is_replaced || count.immediate < shown.immediate || is_said,
                "rule 4: a higher head count is passed over in silence",
            )?;
        }
        Ok(())
    }
}

impl World {
    /// Every station that has anything new.
    pub(in crate::simulator) fn check_rules(&mut self) {
        for site in 0..self.sites.len() {
            let view = self.sites[site].view();
            let is_true =
                |head: &&tarpline_journal::Head| head.header.scope.incident().is_some_and(|id| self.truth.owns(id));
            let held =
                view.heads().iter().map(|(_, head)| head).filter(is_true).map(|head| u64::from(head.length)).sum();
            if self.truth.checked.insert(site, held).unwrap_or(0) != held {
                self.count("pictures checked against the truth");
                self.truth.check(&view).unwrap_or_else(|cause| panic!("at station {site}, {cause}"));
            }
        }
    }
}
