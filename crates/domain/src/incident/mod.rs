//! An incident and its patients.

pub(crate) mod alerts;
pub(crate) mod commands;
pub(crate) mod grouping;
pub(crate) mod level;
pub mod other_times;
pub mod overview;
pub(crate) mod particulars;
pub(crate) mod recent;
pub mod reconciliation;
pub(crate) mod reminders;
pub mod scene;
mod shared_tags;
pub mod summary;

use std::sync::Arc;

use self::{level::Declared, particulars::Particulars};
use crate::{
    log::{event::Sequence, id::IncidentId, rules::AfterClosing},
    names::HospitalName,
    patient::{
        Patient, Priority,
        roster::{
            Roster,
            indexes::{Ranking, Tally, Value},
        },
        tag::{PatientId, RADIO_ID_LENGTH, Tag},
    },
    plan::{Level, Plan},
    refusal::Refusal,
    tag_reader::cleaning::{self, read_tag},
    time::Timestamp,
    transport::destination::{Destination, Stage},
    triage::category::{Category, Counts},
    words::quoted,
};

const LONGEST_LABEL: usize = 80;
pub(crate) const EVERYONE: &str = "everyone";

#[derive(Clone)]
pub struct Incident {
    pub id: IncidentId,
    /// More than one when it was opened twice.
    pub members: Vec<IncidentId>,
    pub particulars: Particulars,
    /// Empty until the entry that opened the incident arrives.
    pub plan: Arc<Plan>,
    pub drill: bool,
    pub closed: bool,
    pub opened_at: Option<Timestamp>,
    /// Members that are here only by their name, until a person says so.
    pub(crate) unconfirmed: Vec<IncidentId>,
    pub(crate) declared: Option<Declared>,
    /// The hospital whose evacuation this is.
    pub(crate) evacuating: Option<String>,
    pub(crate) order: Option<Sequence>,
    pub(crate) roster: Arc<Roster>,
}

impl Incident {
    pub fn name(&self) -> &str {
        self.particulars.name.as_deref().unwrap_or("Unnamed incident")
    }

    /// Everyone who is counted, in no order.
    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        self.roster.patients().filter(|patient| !patient.undone)
    }

    /// How many of the counted patients `rule` says each thing of. See [`indexes`](crate::patient::roster::indexes).
    pub(crate) fn tally<Said: Value>(
        &self,
        name: (&'static str, impl Value),
        rule: impl Fn(&Patient) -> Option<Said>,
    ) -> Tally<Said> {
        self.roster.indexed(name, |patient| (!patient.undone).then(|| rule(patient))?, Tally::clone)
    }

    pub(crate) fn ranked<T>(
        &self,
        name: (&'static str, impl Value),
        is_wanted: impl Fn(&Patient) -> bool,
        read: impl FnOnce(&Ranking<Priority>) -> T,
    ) -> T {
        self.roster.indexed(name, |patient| (!patient.undone && is_wanted(patient)).then(|| patient.priority()), read)
    }

    /// As [`Self::by_priority_among`], for what is asked after every change. It is kept as an index too.
    pub(crate) fn listed(
        &self,
        name: (&'static str, impl Value),
        is_wanted: impl Fn(&Patient) -> bool,
    ) -> Vec<&Patient> {
        self.ranked(name, is_wanted, |all| all.iter().filter_map(|(_, id)| self.roster.with_id(id)).collect())
    }

    /// Those whom the Control Facility owes a destination, the most urgent first.
    pub(crate) fn awaiting_answer(&self) -> Vec<&Patient> {
        self.listed(("awaiting an answer", ()), |patient| patient.awaiting_answer)
    }

    pub(crate) fn census(&self) -> Tally<(Option<Category>, Stage)> {
        self.tally(("census", self.evacuating.clone()), |patient| Some((patient.category, self.stage_of(patient))))
    }

    pub(crate) fn counts(&self) -> Counts {
        Counts::of_each(self.census().each().map(|((category, _), count)| (*category, count)))
    }

    /// How many patients there are thought to be: the count, or an estimate that it has not yet reached.
    pub fn expected(&self) -> u32 {
        u32::try_from(self.census().count(|_| true)).unwrap_or(u32::MAX).max(self.particulars.estimate.unwrap_or(0))
    }

    /// A warning is one no longer once it has a patient.
    pub(crate) fn is_pre_alert(&self) -> bool {
        self.particulars.pre_alert == Some(true) && self.patients().next().is_none()
    }

    pub(crate) fn suggested_level(&self) -> Option<&Level> {
        self.plan.level(self.counts(), self.expected())
    }

    /// The one declared, or else the count's.
    pub(crate) fn level(&self) -> Option<&Level> {
        self.declared.as_ref().map_or_else(|| self.suggested_level(), |declared| declared.level.as_ref())
    }

    pub(crate) fn has_outgrown_its_level(&self) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.is_outgrown(&self.plan, self.suggested_level()))
    }

    /// The level whose records are owed. A declaration that the count has passed excuses none.
    pub(crate) fn level_for_records(&self) -> Option<&Level> {
        if self.has_outgrown_its_level() { self.suggested_level() } else { self.level() }
    }

    /// The number of patients that forms and reports go by: those expected, within the level declared.
    pub fn size(&self) -> u32 {
        let declared = self.declared.as_ref().filter(|_| !self.has_outgrown_its_level());
        declared.map_or(self.expected(), |declared| declared.bound(&self.plan, self.expected()))
    }

    /// As the figures count it. An evacuation's scene is the building.
    pub(crate) fn stage_of(&self, patient: &Patient) -> Stage {
        if self.is_inpatients(&patient.destination) { Stage::OnScene } else { patient.destination.stage }
    }

    /// Whether that trip is only an inpatient's place in the hospital that is evacuating, which nobody sent them to.
    pub fn is_inpatients(&self, trip: &Destination) -> bool {
        trip.departed_at.is_none()
            && self.evacuating.as_ref().is_some_and(|own| trip.is_bound_for(HospitalName::of(own)))
    }

    /// In the order of first mention.
    pub fn in_sequence(&self) -> Vec<&Patient> {
        self.in_sequence_among(|_| true)
    }

    pub(crate) fn in_sequence_among(&self, is_wanted: impl Fn(&Patient) -> bool) -> Vec<&Patient> {
        let mut patients: Vec<&Patient> = self.patients().filter(|patient| is_wanted(patient)).collect();
        patients.sort_by_cached_key(|patient| patient.sequence);
        patients
    }

    pub fn by_priority(&self) -> Vec<&Patient> {
        self.listed((EVERYONE, ()), |_| true)
    }

    pub(crate) fn by_priority_among(&self, is_wanted: impl Fn(&Patient) -> bool) -> Vec<&Patient> {
        let mut patients: Vec<&Patient> = self.patients().filter(|patient| is_wanted(patient)).collect();
        patients.sort_by_cached_key(|patient| patient.priority());
        patients
    }

    /// Counted patients and undone ones that changed after `revision`.
    pub fn changed_since(&self, revision: u64) -> impl Iterator<Item = &Patient> {
        let named = self.roster.changed_since(revision);
        let everyone = named.is_none().then(|| self.roster.patients()).into_iter().flatten();
        named.into_iter().flatten().filter_map(|id| self.roster.with_id(id)).chain(everyone)
    }

    /// The key that a patient's id, their nickname or a whole tag stands for, whether or not anyone is recorded under it.
    pub fn key(&self, id_or_tag: &str) -> Result<PatientId, Refusal> {
        let id = PatientId::verbatim(id_or_tag);
        if self.roster.patient(&id).is_some() {
            return Ok(id);
        }
        if let Some(ribbon) = PatientId::of_ribbon(id_or_tag) {
            return Ok(ribbon);
        }
        let label = String::from_iter(
            id_or_tag.trim().chars().take(LONGEST_LABEL).map(cleaning::plain).flat_map(char::to_uppercase),
        );
        // A tag has neither mark, so such a label is certain.
        if let Some(patient) =
            Some(&label).filter(|label| label.contains(['#', '-'])).and_then(|label| self.labeled(label))
        {
            return Ok(patient.id.clone());
        }
        // A tag that was stored before it could be cleaned is still its wearer's.
        let as_typed = Tag::parse(id_or_tag).ok().map(|tag| PatientId::from(&tag));
        if let Some(key) = as_typed.filter(|key| self.counted(key).is_some()) {
            return Ok(key);
        }
        let key = PatientId::from(&read_tag(id_or_tag)?);
        if let Some(patient) = self.once_second_wearer(&label).filter(|_| self.counted(&key).is_none()) {
            return Ok(patient.id.clone());
        }
        if is_nickname(&label) && self.counted(&key).is_none() {
            // Whoever had it may have been given a tag since.
            let had_it =
                |patient: &&Patient| patient.keys.iter().any(|key| key.tag().is_none() && key.nickname() == label);
            return match Vec::from_iter(self.patients().filter(had_it))[..] {
                [patient] => Ok(patient.id.clone()),
                [] if label[1..].bytes().all(|digit| digit.is_ascii_digit()) => Ok(key),
                _ => Err(Refusal::new(format!(
                    "{} names no one patient on this station. Choose them from the list.",
                    quoted(&label)
                ))),
            };
        }
        Ok(key)
    }

    /// Whoever was labeled such as `1001-2`, before either wearer was given a new tag.
    fn once_second_wearer(&self, label: &str) -> Option<&Patient> {
        let tag = Tag::parse(label.strip_suffix("-2")?).ok()?;
        let was_second = |patient: &&Patient| patient.keys.iter().any(|key| *key != key.whole());
        self.ending_in(&tag).into_iter().find(was_second)
    }

    pub(crate) fn labeled(&self, label: &str) -> Option<&Patient> {
        let letters = Vec::from_iter(label.split('-').next().unwrap_or_default().chars());
        let nickname = String::from_iter(letters.iter().take(RADIO_ID_LENGTH + 1));
        let ending = String::from_iter(&letters[letters.len().saturating_sub(RADIO_ID_LENGTH)..]);
        let mut alike = self.roster.labeled_like(&nickname).chain(self.roster.labeled_like(&ending));
        alike.find(|patient| patient.label == label)
    }

    /// The patient under `key`, unless all that was recorded of them is undone.
    pub(crate) fn counted(&self, key: &PatientId) -> Option<&Patient> {
        self.patient(key).filter(|patient| !patient.undone)
    }

    /// When it was opened, and when anything was recorded of its patients.
    pub(crate) fn times(&self) -> impl Iterator<Item = Timestamp> {
        let events = self.patients().flat_map(|patient| &patient.events).filter(|event| event.is_timed_at_scene());
        self.opened_at.into_iter().chain(events.map(|event| event.at))
    }

    pub(crate) fn was_opened_with(&self, other: &Self) -> bool {
        self.opened_at.zip(other.opened_at).is_some_and(|(one, two)| one.is_same_occasion(two))
    }

    /// Whether it was worked near that time, by any of its clocks. Hospitals go on writing for days.
    pub(crate) fn is_of_the_day(&self, at: Timestamp) -> bool {
        let events = self.patients().flat_map(|patient| &patient.events).filter(|event| event.is_timed_at_scene());
        let work = events.filter(|event| event.fact.rules().after_closing != AfterClosing::Aftercare);
        self.opened_at.into_iter().chain(work.map(|event| event.at)).any(|own| own.is_same_occasion(at))
    }

    /// The patient under `key`, even if all that was recorded of them is undone.
    pub fn patient(&self, key: &PatientId) -> Option<&Patient> {
        self.roster.patient(key)
    }

    /// Patients with a tag that ends in `tag`, at least four characters long. These are found, never merged.
    pub(crate) fn ending_in(&self, tag: &Tag) -> Vec<&Patient> {
        self.roster.ending_in(tag)
    }

    /// Those of whose tags this would be the end, were it not too short to find anyone by.
    pub(crate) fn ending_in_too_few(&self, tag: &Tag) -> Vec<&Patient> {
        let is_short = |tag: &Tag| tag.as_str().chars().count() < RADIO_ID_LENGTH;
        let ends = |own: &Tag| is_short(tag) && !is_short(own) && own.as_str().ends_with(tag.as_str());
        self.by_priority_among(|patient| patient.tags.iter().any(ends))
    }

    /// Patients of whom everything was undone, the latest first.
    pub fn undone_patients(&self) -> Vec<PatientId> {
        let latest_first = |all: &Ranking<Sequence>| all.iter().rev().map(|(_, id)| id.clone()).collect();
        self.roster.indexed(("undone", ()), |patient| patient.undone.then_some(patient.sequence), latest_first)
    }
}

fn is_nickname(label: &str) -> bool {
    label
        .strip_prefix('#')
        .is_some_and(|rest| rest.len() == RADIO_ID_LENGTH && rest.bytes().all(|digit| digit.is_ascii_hexdigit()))
}
