//! The five rules in docs/architecture.md, checked against the deeds that a station has received.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use tarpline_domain::{
    AlertKind, Area, Category, EntryId, Incident, IncidentId, Patient, PatientId, Scene, Stage, Timestamp,
    hospital::receiving,
    incident::{reconciliation, scene},
    patient::search,
    review::history,
    transport::trips,
};
use tarpline_station::View;

use super::{Act, CLOCK_SLACK, Deed, MINUTE, Occasion, Place, Truth, holds};
use crate::simulator::{CONTROL, World};

/// What one station shows of the true incidents.
pub(super) struct Records<'a> {
    view: &'a View,
    scenes: BTreeMap<IncidentId, (&'a Incident, Scene)>,
    /// The patient under whom each entry is shown.
    filed: HashMap<EntryId, Record<'a>>,
}

type Record<'a> = (&'a Incident, &'a Patient);

impl<'a> Records<'a> {
    pub fn of(truth: &Truth, view: &'a View) -> Self {
        let (picture, mut scenes, mut filed) = (view.picture(), BTreeMap::new(), HashMap::new());
        // Until its name has come, nobody could tell which incident one is.
        for incident in picture
            .incidents()
            .into_iter()
            .filter(|one| truth.owns(one.id) && one.opened_at.is_some() && one.particulars.name.is_some())
        {
            scenes.insert(incident.id, (incident, scene::scene(picture, incident)));
            for patient in incident.changed_since(0) {
                filed.extend(
                    history::history(picture, patient, view.id())
                        .into_iter()
                        .map(|line| (line.entry, (incident, patient))),
                );
            }
        }
        Self { view, scenes, filed }
    }

    fn of_deed(&self, deed: &Deed) -> Option<Record<'a>> {
        self.filed.get(deed.entries.first()?).copied()
    }

    /// The deeds that are here, and that are not undone here.
    fn standing<'t>(&self, truth: &'t Truth) -> Vec<(usize, &'t Deed)> {
        let held = Vec::from_iter(truth.deeds.iter().enumerate().filter(|(_, deed)| deed.is_held(self.view)));
        let stands = |(number, deed): &(usize, &Deed)| {
            !matches!(deed.act, Act::Undo(_)) && held.iter().all(|(_, undo)| undo.act != Act::Undo(*number))
        };
        held.iter().copied().filter(stands).collect()
    }

    pub fn people_in(&self, truth: &Truth, incident: IncidentId, patient: &PatientId) -> BTreeSet<usize> {
        let is_theirs =
            |deed: &Deed| self.of_deed(deed).is_some_and(|(own, one)| (own.id, &one.id) == (incident, patient));
        self.standing(truth)
            .into_iter()
            .filter(|(_, deed)| deed.act.tells() && is_theirs(deed))
            .map(|(_, deed)| deed.person)
            .collect()
    }

    /// An alert about room, or about closing, says nothing of what is wrong with a patient.
    fn is_named(&self, (incident, patient): Record) -> bool {
        let mut alerts = self.scenes[&incident.id].1.alerts.iter();
        alerts.any(|alert| {
            !matches!(alert.kind, AlertKind::OverCapacity | AlertKind::AfterClosing)
                && alert.patients.contains(&patient.id)
        })
    }

    fn has_alert(&self, incident: &Incident, kind: AlertKind) -> bool {
        self.scenes[&incident.id].1.alerts.iter().any(|alert| alert.kind == kind)
    }

    /// Each once.
    fn of_person(&self, deeds: &[(usize, &Deed)], person: usize) -> Vec<Record<'a>> {
        let own = deeds
            .iter()
            .filter(|(_, deed)| deed.person == person && deed.act.tells())
            .filter_map(|(_, deed)| self.of_deed(deed));
        BTreeMap::from_iter(own.map(|record| ((record.0.id, &record.1.id), record))).into_values().collect()
    }

    /// Whether these records are rightly apart for now: their incidents are, and someone has been asked about that.
    fn are_in_question(&self, records: &[Record], occasion: &Occasion) -> bool {
        let incidents = || records.iter().map(|(incident, _)| *incident);
        let is_asked = incidents().any(|incident| self.has_alert(incident, AlertKind::IncidentOpenedTwice));
        incidents().any(|incident| incident.id != records[0].0.id)
            && (is_asked
                || incidents().any(|one| one.closed && (occasion.is_muddled || incidents().all(|one| one.closed))))
    }
}

impl Deed {
    fn replaces(&self, number: usize, triage: &Deed) -> bool {
        let is_later = matches!(self.act, Act::Triage(_))
            || (matches!(self.act, Act::Paper(_)) && triage.at - self.at < MINUTE + CLOCK_SLACK);
        is_later && self.knew.contains(&number)
    }
}

impl Act {
    /// Whether it would matter that it was filed under someone else.
    fn tells(&self) -> bool {
        matches!(
            self,
            Self::Triage(_) | Self::Paper(_) | Self::Request | Self::Depart(_) | Self::Arrive(_) | Self::Release
        )
    }
}

/// One patient as a station shows them, with the deeds that it has filed there.
struct Case<'a> {
    records: &'a Records<'a>,
    record: Record<'a>,
    deeds: Vec<(usize, &'a Deed)>,
}

impl Case<'_> {
    fn any(&self, is_one: impl Fn(&Deed) -> bool) -> bool {
        self.deeds.iter().any(|(_, deed)| is_one(deed))
    }

    fn is_known_to(&self, number: usize, is_kind: impl Fn(&Act) -> bool) -> bool {
        self.any(|later| is_kind(&later.act) && later.knew.contains(&number))
    }

    fn is_not_lost(&self) -> Result<(), &'static str> {
        let (patient, is_dead) = (self.record.1, self.record.1.category == Some(Category::Deceased));
        let is_listed = patient.transportable
            && patient.held_at != Some(Area::Morgue)
            && (patient.held_at.is_some() || patient.category.is_none());
        require(!patient.undone, "rule 1: they are not counted")?;
        require(
            is_dead || patient.destination.stage != Stage::OnScene || is_listed,
            "rule 1: they are on no working list",
        )
    }

    fn hides_no_need(&self) -> Result<(), &'static str> {
        let (incident, patient) = self.record;
        let picture = self.records.view.picture();
        let ends_care = |act: &Act| matches!(act, Act::Release | Act::Triage(Category::Deceased));
        for (number, deed) in &self.deeds {
            let is_care = matches!(deed.act, Act::Triage(_) | Act::Request);
            let is_overlooked = is_care
                && patient.destination.stage == Stage::Released
                && !self.is_known_to(*number, |act| *act == Act::Release);
            require(!is_overlooked, "rule 2: a release that did not know of their care has ended it")?;
            match &deed.act {
                Act::Triage(category)
                    if *category != Category::Deceased && !self.any(|later| later.replaces(*number, deed)) =>
                {
                    require(
                        patient.category.is_some_and(|shown| shown <= *category) || self.records.is_named(self.record),
                        "rule 2: a higher category is hidden",
                    )?;
                }
                Act::Request
                    if !self.any(|other| matches!(other.act, Act::Assign | Act::Depart(_) | Act::Arrive(_)))
                        && !self.is_known_to(*number, ends_care) =>
                {
                    let is_heard = patient.awaiting_answer && (incident.drill || !picture.is_over(incident));
                    let was_for_the_dead = self.deeds.iter().any(|(death, other)| {
                        other.act == Act::Triage(Category::Deceased) && deed.knew.contains(death)
                    });
                    require(
                        is_heard || was_for_the_dead || self.records.is_named(self.record),
                        "rule 2: a request is hidden",
                    )?;
                }
                Act::Depart(unit) => {
                    let is_logged = trips::transport(picture, incident)
                        .trips
                        .iter()
                        .any(|trip| trip.unit == *unit && trip.patients.contains(&patient.id));
                    require(is_logged, "rule 2: a trip is hidden")?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn says_no_more(&self) -> Result<(), &'static str> {
        let (patient, trip) = (self.record.1, &self.record.1.destination);
        let is_borne_out = match trip.stage {
            Stage::OnScene => true,
            Stage::Released => self.any(|deed| deed.act == Act::Release),
            Stage::Departed => self.any(|deed| Some(&deed.act) == trip.unit.clone().map(Act::Depart).as_ref()),
            Stage::Arrived => {
                self.any(|deed| matches!(deed.act, Act::Arrive(hospital) if trip.hospital.as_deref() == Some(hospital)))
            }
        };
        require(is_borne_out, "rule 5: nobody recorded that they are there")?;
        let gave = |deed: &Deed| {
            patient.category.is_some_and(|shown| deed.act == Act::Triage(shown) || deed.act == Act::Paper(shown))
        };
        require(
            patient.category.is_none() || self.any(gave) || patient.tags.len() > 1,
            "rule 5: nobody gave that category",
        )?;
        let mut triages = self.deeds.iter().filter(|(_, deed)| gave(deed)).peekable();
        let is_told = triages.peek().is_none()
            || triages.any(|(number, _)| self.is_known_to(*number, |act| *act == Act::Acknowledge));
        let is_mixed = self.any(|deed| deed.person != self.deeds[0].1.person);
        require(
            trip.acknowledged_at.is_none() || is_told || is_mixed,
            "rule 5: the hospital was not told this category",
        )
    }
}

fn require(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}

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
                    || records.are_in_question(&own, &self.occasions[person.occasion])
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

    /// With everything delivered, each living person is counted once, in the right place, or an alert names them.
    fn check_ending(&self, view: &View) -> Result<(), String> {
        let records = Records::of(self, view);
        let deeds = records.standing(self);
        for (number, person) in
            self.people.iter().enumerate().filter(|(_, person)| person.category != Category::Deceased)
        {
            // What was only on a disk that was replaced is gone.
            let is_whole = |other: usize| {
                self.deeds_of(other).all(|(_, deed)| {
                    deed.is_held(view) && records.scenes.values().any(|(one, _)| one.members.contains(&deed.incident))
                })
            };
            let wearers = (0..self.people.len())
                .filter(|other| *other == number || (person.tag.is_some() && self.people[*other].tag == person.tag));
            if !wearers.clone().all(is_whole) {
                continue;
            }
            let own = records.of_person(&deeds, number);
            let is_right = |(incident, patient): &Record| {
                let place = match (patient.destination.stage, patient.destination.hospital.as_deref(), person.place) {
                    (Stage::OnScene, _, Place::Scene) | (Stage::Released, _, Place::Released) => true,
                    (Stage::Departed, shown, Place::OnTheWay(hospital))
                    | (Stage::Arrived, shown, Place::At(hospital)) => shown == Some(hospital),
                    _ => false,
                };
                // A merge keeps the more urgent category.
                let is_merged = || {
                    history::history(view.picture(), patient, view.id())
                        .iter()
                        .any(|line| line.text.starts_with("Same person"))
                };
                place
                    && patient
                        .category
                        .is_some_and(|shown| shown == person.category || shown < person.category && is_merged())
                    && self.occasions[person.occasion].ids.contains(&incident.id)
            };
            // Two wearers cannot be told apart while a wrong clock keeps their halves of the incident apart.
            let wearers = wearers.filter(|other| self.people[*other].occasion == person.occasion);
            let alike = Vec::from_iter(wearers.flat_map(|wearer| records.of_person(&deeds, wearer)));
            let is_asked = own.iter().any(|record| records.is_named(*record))
                || (alike.len() > 1 && records.are_in_question(&alike, &self.occasions[person.occasion]));
            if !(is_asked || own.len() == 1 && is_right(&own[0])) {
                let shown = Vec::from_iter(own.iter().map(|(incident, one)| {
                    (incident.id, &one.id, one.category, one.destination.stage, &one.destination.hospital)
                }));
                return Err(format!("person {number} is {person:?}, and is shown as {shown:?}"));
            }
        }
        let mut alerts = records.scenes.values().flat_map(|(_, scene)| &scene.alerts).filter(|_| self.is_calm);
        alerts.next().map_or(Ok(()), |alert| Err(format!("nothing went wrong, yet: {}", alert.text)))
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

    pub(in crate::simulator) fn check_ending(&self) {
        self.truth.check_ending(&self.sites[CONTROL].view()).unwrap_or_else(|cause| panic!("at the end, {cause}"));
    }
}
