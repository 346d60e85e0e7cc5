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
        id::{IncidentId, Scope},
        patient_fact::PatientFact,
    },
    patient::{Patient, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    words::quoted,
};

/// One command, before it is known which incident it is about, if any.
pub(crate) struct Deciding<'a> {
    pub picture: &'a Picture,
    pub context: &'a Context<'a>,
    /// A name or an id, as it was given.
    pub incident: Option<String>,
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
        // On an incident opened twice, write under the id that was asked for, in case they are separated.
        let asked = self.incident.as_deref().and_then(IncidentId::parse);
        let home = asked.filter(|id| incident.members.contains(id)).unwrap_or(incident.id);
        let mut drafting =
            Drafting { picture: self.picture, incident, home, context: self.context, drafts: Vec::new() };
        work(&mut drafting)?;
        Ok(Decision { incident: Some(home), drafts: drafting.drafts })
    }
}

/// One command being worked out against one incident.
pub(crate) struct Drafting<'a> {
    pub picture: &'a Picture,
    pub incident: &'a Incident,
    pub home: IncidentId,
    pub context: &'a Context<'a>,
    pub drafts: Vec<Draft>,
}

impl<'a> Drafting<'a> {
    /// A counted patient, with the key that was used for them.
    pub fn known(&self, id_or_tag: &str) -> Result<(PatientId, &'a Patient), Refusal> {
        let key = self.incident.key(id_or_tag)?;
        if let Some(patient) = self.incident.patient(&key).filter(|patient| !patient.undone) {
            return Ok((key, patient));
        }
        let similar = key.tag().and_then(|tag| self.incident.ending_in(&tag).first()?.tags.last().cloned());
        let hint =
            similar.map_or("Tag the patient first".to_owned(), |tag| format!("Give the whole tag, such as {tag}"));
        Err(Refusal::new(format!("No patient has the tag {} in this incident. {hint}.", quoted(id_or_tag))))
    }

    /// Records a fact about a patient, as seen after everything known of them.
    pub fn about(&mut self, key: &PatientId, fact: PatientFact) -> Result<(), Refusal> {
        let linked = fact.links_to();
        let patients = [Some(key), linked.as_ref()].into_iter().flatten().filter_map(|key| self.incident.patient(key));
        let events: Vec<_> = patients.flat_map(|patient| &patient.events).collect();
        let scope = events.first().map_or(Scope::Incident(self.home), |first| first.scope);
        let after = events.iter().map(|event| event.id).collect();
        self.drafts.push(Draft::new(scope, Fact::Patient(key.clone(), fact), after));
        Ok(())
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
