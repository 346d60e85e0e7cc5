//! What the Control Facility does in an incident, and what a receiving hospital does.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Desk, Draft, Refusal, limits};
use crate::{
    Category, Fact, Hospital, Incident, Mode, Outcome, PatientFact, PatientId, PerTarp, Picture, Scope, Source, Stage,
    Tag,
    words::{comparable, listed},
};

/// One patient's destination, with the one that the operator saw when choosing it.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Assignment {
    pub tag: String,
    pub hospital: String,
    pub was: Option<String>,
}

impl PerTarp {
    /// How many patients these teams take, at `each` patients a team.
    pub fn patients_for(self, each: Self) -> Result<Self, Refusal> {
        let teams = limits::heads("number of teams", self)?;
        Ok(Self {
            immediate: teams.immediate.saturating_mul(each.immediate),
            delayed: teams.delayed.saturating_mul(each.delayed),
            minor: teams.minor.saturating_mul(each.minor),
        })
    }
}

impl Picture {
    /// A door does not know which incident a tag is from. Where `asked` has no such patient, this is the real incident
    /// that does, by preference the one that sent them here.
    pub(super) fn incident_at_door(&self, asked: &Incident, text: &str, hospital: &str) -> Option<&Incident> {
        let tag = Tag::parse(text).ok()?;
        let whole = |incident: &Incident| {
            incident.key(text).ok().is_some_and(|key| incident.patient(&key).is_some_and(|patient| !patient.undone))
        };
        let expects = |incident: &Incident| {
            let coming = |patient: &&crate::Patient| {
                let going = &patient.destination;
                going.sent_to().is_some_and(|to| comparable(to) == comparable(hospital))
                    && (!incident.closed || going.stage != Stage::Arrived)
            };
            let named = incident.key(text).ok().and_then(|key| incident.patient(&key));
            let alike = [incident.ending_in(&tag), incident.ending_in_too_few(&tag)];
            alike.into_iter().flatten().chain(named).any(|patient| coming(&patient))
        };
        if whole(asked) || expects(asked) {
            return None;
        }
        let real = || self.incidents().into_iter().filter(|incident| !incident.drill);
        real()
            .find(|incident| expects(incident))
            .or_else(|| real().find(|incident| !incident.closed && whole(incident)))
    }
}

impl Desk<'_> {
    /// Two operators share one journal, so the later would replace the earlier unseen. This refuses it instead.
    pub(super) fn assign_each(&mut self, assignments: &[Assignment]) -> Result<(), Refusal> {
        limits::within(
            "number of assignments",
            u32::try_from(assignments.len()).ok(),
            1..=limits::PATIENTS_AT_ONCE as u32,
        )?;
        for Assignment { tag, hospital, was } in assignments {
            let ((key, patient), hospital) = (self.known(tag)?, self.hospital(hospital)?);
            match patient.destination.sent_to() {
                Some(now) if Some(now) != was.as_deref() && now == hospital => {}
                Some(now) if Some(now) != was.as_deref() => {
                    let last = patient
                        .events
                        .iter()
                        .rev()
                        .find(|event| event.patient_fact().and_then(PatientFact::sends_to) == Some(now));
                    let by = last.map(|event| format!(" by {}", self.picture.person(event))).unwrap_or_default();
                    return Err(Refusal::new(format!(
                        "{} has just been sent to {now}{by}. Nothing was changed. Look again.",
                        patient.label
                    )));
                }
                Some(now) if now != hospital && patient.destination.stage == Stage::Arrived => {
                    return Err(Refusal::new(format!(
                        "{} has already arrived at {now}. Nothing was changed.",
                        patient.label
                    )));
                }
                now => {
                    // A departure outranks an assignment, so only a diversion turns a unit that has left.
                    let turns =
                        now != Some(&hospital) && patient.destination.hospital_source == Some(Source::Departure);
                    self.give_destination(&key, &hospital)?;
                    if turns {
                        self.about(&key, PatientFact::Diverted { hospital, eta_minutes: None, reason: None })?;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn as_control(&mut self, fact: Fact) -> Result<(), Refusal> {
        self.picture.must_be_control(self.context.station)?;
        self.note(fact)
    }

    pub(super) fn poll_capacity(&mut self, names: &[String]) -> Result<(), Refusal> {
        let mut hospitals = self.picture.capacity_poll(self.incident).map(|poll| poll.silent).unwrap_or_default();
        let asked = super::network::some_hospitals(names, |name| self.hospital(name))?;
        // Those who have not answered the last poll are still waited for.
        hospitals.retain(|hospital| !asked.contains(hospital));
        self.as_control(Fact::CapacityPolled { hospitals: [asked, hospitals].concat() })
    }

    pub(super) fn see_requests(&mut self, tags: &[String]) -> Result<(), Refusal> {
        self.picture.must_be_control(self.context.station)?;
        self.about_each(&self.known_keys(tags)?, &PatientFact::RequestSeen)
    }

    pub(super) fn set_travel(
        &mut self,
        hospital: &str,
        mode: Option<Mode>,
        minutes: Option<u32>,
    ) -> Result<(), Refusal> {
        let minutes = limits::within("travel time in minutes", minutes, 1..=limits::ETA_MINUTES)?;
        self.note(Fact::TravelSet { hospital: self.hospital(hospital)?, mode: mode.unwrap_or(Mode::Ground), minutes })
    }

    pub(super) fn add_site(
        &mut self,
        name: &str,
        lat: Option<f64>,
        lon: Option<f64>,
        capacity: PerTarp,
    ) -> Result<(), Refusal> {
        let name = limits::name("site's name", name)?;
        if self.hospital(&name).is_ok() || comparable(&name).is_empty() {
            return Err(Refusal::new("That name is taken. Give the site another."));
        }
        let (lat, lon) = limits::coordinates(lat, lon)?;
        let preset = Some(limits::heads("capacity", capacity)?);
        let site = Hospital {
            full_name: format!("{name} (field treatment site)"),
            name,
            lat,
            lon,
            preset,
            ..Hospital::default()
        };
        self.note(Fact::SiteAdded(Box::new(site)))
    }

    pub(super) fn outside_ambulance(&mut self, hospital: &str, category: Category) -> Result<(), Refusal> {
        let fact = Fact::OutsideAmbulance { hospital: self.hospital(hospital)?, category };
        self.drafts.push(Draft::new(self.capacity_scope(), fact, Vec::new()));
        Ok(())
    }

    pub(super) fn capacity_scope(&self) -> Scope {
        if self.incident.drill || self.picture.ledger.is_guest(self.context.station) {
            Scope::Incident(self.home)
        } else {
            Scope::Network
        }
    }

    /// Each of these must be bound for `hospital`. The refusal says no more, since a hospital may be the one asking.
    fn bound_for(&self, tags: &[String], hospital: &str) -> Result<Vec<PatientId>, Refusal> {
        let is_bound = |key: &PatientId| {
            self.incident.patient(key).is_some_and(|patient| patient.destination.sent_to() == Some(hospital))
        };
        let keys = self.known_keys(tags).ok().filter(|keys| keys.iter().all(is_bound));
        keys.ok_or_else(|| Refusal::new(format!("That patient is not bound for {hospital}. Look at the list again.")))
    }

    pub(super) fn acknowledge(&mut self, tags: &[String], hospital: &str) -> Result<(), Refusal> {
        let hospital = self.hospital(hospital)?;
        limits::within("number of patients", u32::try_from(tags.len()).ok(), 1..=limits::PATIENTS_AT_ONCE as u32)?;
        for tag in tags {
            match self.known(tag).ok().filter(|(_, patient)| patient.is_withdrawn_from(&hospital)) {
                Some((key, _)) => self.about(&key, PatientFact::StoodDown { hospital: hospital.clone() })?,
                None => {
                    let keys = self.bound_for(std::slice::from_ref(tag), &hospital)?;
                    self.about_each(&keys, &PatientFact::Acknowledged { hospital: hospital.clone() })?;
                }
            }
        }
        Ok(())
    }

    /// An arrival at the door. The last four characters serve for a patient who is expected; with no tag it is a walk-in.
    pub(super) fn receive(
        &mut self,
        tag: Option<&str>,
        hospital: &str,
        category: Option<Category>,
    ) -> Result<(), Refusal> {
        let hospital = self.hospital(hospital)?;
        let key = match tag.filter(|tag| !tag.trim().is_empty()) {
            Some(tag) => self.arriving(tag, &hospital)?,
            None => PatientId::ribbon(self.context.random),
        };
        let patient = self.incident.patient(&key).filter(|patient| !patient.undone);
        match patient.filter(|patient| patient.destination.stage == Stage::Arrived) {
            Some(patient) if patient.destination.sent_to() != Some(&hospital) => {
                return Err(Refusal::new("That tag has arrived at another hospital. Check it, and call Control."));
            }
            Some(_) => {}
            None => self.about(&key, PatientFact::Arrived { hospital })?,
        }
        category.map_or(Ok(()), |category| self.triage_at_hospital(&key, category))
    }

    fn arriving(&self, text: &str, hospital: &str) -> Result<PatientId, Refusal> {
        let key = self.incident.key(text)?;
        if self.incident.patient(&key).is_some_and(|patient| !patient.undone) {
            return Ok(key);
        }
        let tag = Tag::parse(text)?;
        let [expected, perhaps] =
            [self.incident.ending_in(&tag), self.incident.ending_in_too_few(&tag)].map(|mut alike| {
                alike.retain(|patient| patient.destination.sent_to() == Some(hospital));
                alike
            });
        match expected.as_slice() {
            [] if perhaps.is_empty() => Ok(key),
            [] => Err(Refusal::new(format!(
                "That could be {}. Enter the last four characters or more. If it is someone else, log a walk-in with no tag.",
                listed(perhaps.iter().map(|one| &one.label))
            ))),
            [patient] => Ok(patient.id.clone()),
            several => Err(Refusal::new(format!(
                "That could be {}. Enter the whole tag.",
                listed(several.iter().map(|one| &one.label))
            ))),
        }
    }

    /// The field's category is kept, to be compared. A walk-in has none, so the hospital's serves for both.
    fn triage_at_hospital(&mut self, key: &PatientId, category: Category) -> Result<(), Refusal> {
        self.about(key, PatientFact::HospitalTriaged(category))?;
        let is_unassessed = self.incident.patient(key).is_none_or(|patient| patient.category.is_none());
        if is_unassessed { self.about(key, PatientFact::Triaged(category)) } else { Ok(()) }
    }

    pub(super) fn at_hospital(
        &mut self,
        tag: String,
        hospital: &str,
        category: Option<Category>,
        outcome: Option<Outcome>,
        details: crate::Details,
    ) -> Result<(), Refusal> {
        for key in self.bound_for(&[tag], &self.hospital(hospital)?)? {
            category.map_or(Ok(()), |category| self.triage_at_hospital(&key, category))?;
            outcome.map_or(Ok(()), |outcome| self.about(&key, PatientFact::Outcome(outcome)))?;
            self.describe(&key, details.clone())?;
        }
        Ok(())
    }
}
