//! What a feature has in hand while it works out a command.

use foldhash::HashSet;

use super::{
    draft::{Context, Decision, Draft},
    limits,
};
use crate::{
    incident::Incident,
    log::{
        fact::Fact,
        id::{EntryId, IncidentId, Scope},
        patient_fact::PatientFact,
    },
    patient::{Patient, finding, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    words::quoted,
};

/// One command, before it is known which incident it is about, if any.
pub(crate) struct Deciding<'a> {
    pub picture: &'a Picture,
    pub context: &'a Context<'a>,
    /// A name or an id, as it was given.
    pub incident: Option<String>,
    /// When it happened.
    pub at: Timestamp,
    pub is_late: bool,
}

impl<'a> Deciding<'a> {
    pub fn named_incident(&self) -> Result<&'a Incident, Refusal> {
        let name = self.incident.as_deref().ok_or_else(|| Refusal::new("Say which incident this belongs to."))?;
        self.picture.find_incident(name)
    }

    pub fn within(&self, work: impl FnOnce(&mut Drafting) -> Result<(), Refusal>) -> Result<Decision, Refusal> {
        self.within_this(self.named_incident()?, work)
    }

    pub fn within_this(
        &self,
        incident: &Incident,
        work: impl FnOnce(&mut Drafting) -> Result<(), Refusal>,
    ) -> Result<Decision, Refusal> {
        // On an incident opened twice, write under the id that was asked for or opened here, in case they are separated.
        let asked = self.incident.as_deref().and_then(IncidentId::parse);
        let is_own = |id: &IncidentId| {
            self.picture
                .entries
                .get(id)
                .is_some_and(|own| own.openings().any(|opening| opening.author == self.context.station))
        };
        let own = || incident.unconfirmed.iter().copied().find(is_own);
        let home = asked.filter(|id| incident.members.contains(id)).or_else(own).unwrap_or(incident.id);
        let Self { picture, context, at, is_late, .. } = *self;
        let mut drafting =
            Drafting { picture, incident, home, context, at, is_late, also_seen: Vec::new(), drafts: Vec::new() };
        work(&mut drafting)?;
        drafting.drafts.iter_mut().for_each(|draft| draft.after.extend(&drafting.also_seen));
        Ok(Decision { incident: Some(home), drafts: drafting.drafts })
    }
}

/// One command being worked out against one incident.
pub(crate) struct Drafting<'a> {
    pub picture: &'a Picture,
    pub incident: &'a Incident,
    pub home: IncidentId,
    pub context: &'a Context<'a>,
    pub at: Timestamp,
    pub is_late: bool,
    /// What every draft must be known to have seen.
    pub also_seen: Vec<EntryId>,
    pub drafts: Vec<Draft>,
}

impl<'a> Drafting<'a> {
    /// The key of a whole tag, whether or not this station has heard of it.
    pub fn key(&self, id_or_tag: &str) -> Result<PatientId, Refusal> {
        finding::key(self.picture, self.incident, id_or_tag)
    }

    /// A counted patient who is in front of someone at the scene.
    pub fn on_scene(&self, id_or_tag: &str) -> Result<(PatientId, &'a Patient), Refusal> {
        self.known(finding::on_scene(self.incident, self.known(id_or_tag)?.0).as_str())
    }

    /// A counted patient, with the key that was used for them.
    pub fn known(&self, id_or_tag: &str) -> Result<(PatientId, &'a Patient), Refusal> {
        let (key, patient) = finding::named(self.picture, self.incident, id_or_tag)?;
        if let Some(patient) = patient {
            return Ok((key, patient));
        }
        let similar = key.tag().and_then(|tag| finding::likely(self.incident, &tag).first()?.tags.last().cloned());
        let hint =
            similar.map_or("Tag the patient first".to_owned(), |tag| format!("Give the whole tag, such as {tag}"));
        Err(Refusal::new(format!("No patient has the tag {} in this incident. {hint}.", quoted(id_or_tag))))
    }

    /// Records a fact about a patient, as seen after everything known of them.
    pub fn about(&mut self, key: &PatientId, fact: PatientFact) -> Result<(), Refusal> {
        let linked = fact.links_to();
        let keys = [Some(key), linked.as_ref()].into_iter().flatten();
        let (home, known) = (Scope::Incident(self.home), keys.clone().find_map(|key| self.incident.patient(key)));
        let events = known.map_or(&[][..], |patient| &patient.events);
        let scope =
            events.iter().find(|event| event.scope == home).or(events.first()).map_or(home, |event| event.scope);
        let after = keys.flat_map(|key| self.incident.roster.bearing_on(key, &self.picture.ledger)).collect();
        let others = finding::passed_over(self.incident, key, &fact);
        self.drafts.push(Draft::new(scope, Fact::Patient(key.clone(), fact), after));
        let text = "Something was recorded for the other person with this tag. Was it meant for this one?";
        others.into_iter().try_for_each(|other| self.query(&other.id, text))
    }

    /// The same, for what happened at `at`.
    pub fn about_then(&mut self, key: &PatientId, fact: PatientFact, at: Timestamp) -> Result<(), Refusal> {
        let place = self.drafts.len();
        self.about(key, fact)?;
        self.drafts.get_mut(place).into_iter().for_each(|draft| draft.at = Some(at));
        Ok(())
    }

    pub fn query(&mut self, key: &PatientId, text: &str) -> Result<(), Refusal> {
        self.about(key, PatientFact::Queried(text.to_owned()))
    }

    /// Records a fact about the scene as a whole.
    pub fn note(&mut self, fact: Fact) -> Result<(), Refusal> {
        self.drafts.push(Draft::new(Scope::Incident(self.home), fact, Vec::new()));
        Ok(())
    }

    pub fn hospital(&self, name: &str) -> Result<String, Refusal> {
        Ok(self.incident.plan.hospital(name)?.name.clone())
    }

    pub fn optional_hospital(&self, name: Option<String>) -> Result<Option<String>, Refusal> {
        name.filter(|name| !name.trim().is_empty()).map(|name| self.hospital(&name)).transpose()
    }

    pub fn about_each(&mut self, keys: &[PatientId], fact: &PatientFact) -> Result<(), Refusal> {
        keys.iter().try_for_each(|key| self.about(key, fact.clone()))
    }

    pub fn known_keys(&self, tags: &[String]) -> Result<Vec<PatientId>, Refusal> {
        self.keys(tags, |tag| Ok(self.known(tag)?.0))
    }

    pub fn keys_on_scene(&self, tags: &[String]) -> Result<Vec<PatientId>, Refusal> {
        self.keys(tags, |tag| Ok(self.on_scene(tag)?.0))
    }

    /// One key for each patient, however often they are named.
    pub fn keys(
        &self,
        tags: &[String],
        key: impl Fn(&str) -> Result<PatientId, Refusal>,
    ) -> Result<Vec<PatientId>, Refusal> {
        if !(1..=limits::PATIENTS_AT_ONCE).contains(&tags.len()) {
            return Err(Refusal::new(format!("Give from 1 to {} tags.", limits::PATIENTS_AT_ONCE)));
        }
        let mut keys: Vec<PatientId> = tags.iter().map(|tag| key(tag)).collect::<Result<_, _>>()?;
        let mut named = HashSet::default();
        keys.retain(|key| named.insert(self.incident.patient(key).map_or(key, |patient| &patient.id).clone()));
        Ok(keys)
    }
}
