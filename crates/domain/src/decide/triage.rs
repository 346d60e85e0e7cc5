//! Tagging and describing patients, and saying who is who.

use super::{Desk, Refusal, limits};
use crate::{Advice, AlertCause, Category, Details, Findings, PatientFact, PatientId, StationId, Tag};

impl Desk<'_> {
    /// The responder's category stands, whatever the guide advised. Its findings are kept beside it.
    pub(super) fn triage(
        &mut self,
        key: &PatientId,
        category: Category,
        findings: Option<Findings>,
    ) -> Result<(), Refusal> {
        self.about(key, PatientFact::Triaged(category))?;
        let Some(findings) = findings else { return Ok(()) };
        let advised = match findings.advice(&self.incident.plan.triage)? {
            Advice::Triage { category, .. } => Some(category),
            Advice::Ask(_) => None,
        };
        self.about(key, PatientFact::Assessed { findings: Box::new(findings), advised })
    }

    pub(super) fn tag(
        &mut self,
        tag: &str,
        category: Category,
        findings: Option<Findings>,
        mut details: Details,
    ) -> Result<(), Refusal> {
        let key = self.incident.key(tag)?;
        self.triage(&key, category, findings)?;
        // A blank on a tag means "not filled in". Only `describe` clears.
        for text in [&mut details.name, &mut details.injury, &mut details.family] {
            text.take_if(|text| text.trim().is_empty());
        }
        self.describe(&key, details)
    }

    pub(super) fn describe(&mut self, key: &PatientId, details: Details) -> Result<(), Refusal> {
        let text = |what, value: Option<String>, most| value.map(|value| limits::text(what, &value, most)).transpose();
        let details = Details {
            age: limits::within("age", details.age, 0..=limits::AGE_YEARS)?,
            name: text("name", details.name, limits::NAME_CHARACTERS)?,
            injury: text("injury", details.injury, limits::NOTE_CHARACTERS)?,
            family: text("family label", details.family, limits::NAME_CHARACTERS)?,
            trauma_step: text("trauma step", details.trauma_step, limits::NAME_CHARACTERS)?,
            found_at: text("place found", details.found_at, limits::NOTE_CHARACTERS)?,
            criteria: details.criteria.as_deref().map(checked_criteria).transpose()?,
            ..details
        };
        if details == Details::default() { Ok(()) } else { self.about(key, PatientFact::Described(Box::new(details))) }
    }

    pub(super) fn link_family(&mut self, tag: &str, with: &str) -> Result<(), Refusal> {
        let ((_, patient), (_, other)) = (self.known(tag)?, self.known(with)?);
        if patient.id == other.id {
            return Err(Refusal::new("That is the same patient. Choose the relative."));
        }
        // Never a surname: the label is on shared screens, and one of the family may be among the dead.
        let label =
            other.details.family.clone().or(patient.details.family.clone()).unwrap_or_else(|| other.label.clone());
        let joins = |one: &&crate::Patient| {
            let same_family = one.details.family.is_some() && one.details.family == patient.details.family;
            (one.id == patient.id || one.id == other.id || same_family) && one.details.family.as_ref() != Some(&label)
        };
        let family = || Details { family: Some(label.clone()), ..Details::default() };
        self.incident.in_turn().into_iter().filter(joins).try_for_each(|one| self.describe(&one.id, family()))
    }

    pub(super) fn replace_tag(
        &mut self,
        tag: &str,
        new_tag: &str,
        category: Option<Category>,
        reason: Option<String>,
    ) -> Result<(), Refusal> {
        let (key, patient) = self.known(tag)?;
        let new_tag = Tag::parse(new_tag)?;
        // Giving a patient another's tag would make the two one, and lose a patient from the count.
        if self.incident.patient(&(&new_tag).into()).is_some_and(|wearer| !wearer.undone && wearer.id != patient.id) {
            return Err(Refusal::new(format!(
                "Tag {new_tag} is already on another patient. Use another tag, or merge the two if they are one person."
            )));
        }
        let reason = limits::optional("reason", reason.as_deref(), limits::NOTE_CHARACTERS)?;
        // The category goes first, so that the new tag starts from it.
        category.map_or(Ok(()), |category| self.about(&key, PatientFact::Triaged(category)))?;
        self.about(&key, PatientFact::TagGiven { tag: new_tag, reason })
    }

    pub(super) fn merge(&mut self, tag: &str, with: &str) -> Result<(), Refusal> {
        let ((key, patient), (other_key, other)) = (self.known(tag)?, self.known(with)?);
        if patient.id == other.id {
            return Ok(());
        }
        self.about(&key, PatientFact::Merged { with: other_key.clone() })?;
        // Whoever gave the later category did not know that it was the same person, so it must not win for being later.
        match (patient.category, other.category) {
            (Some(one), Some(two)) if one != two => {
                self.about(if one < two { &key } else { &other_key }, PatientFact::Triaged(one.min(two)))?;
                let seen_both = self.drafts.first().map(|merge| merge.after.clone()).unwrap_or_default();
                self.drafts.iter_mut().for_each(|draft| draft.after.clone_from(&seen_both));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    pub(super) fn split(&mut self, tag: &str, station: StationId) -> Result<(), Refusal> {
        let (_, patient) = self.known(tag)?;
        let own = patient.events.iter().filter(|event| event.author == station).find_map(|event| event.patient());
        match own {
            Some((key, _)) if patient.events.iter().any(|event| event.author != station) => {
                self.about(key, PatientFact::Split { station })
            }
            _ => Err(Refusal::new("A patient can be split only between two stations that both recorded them.")),
        }
    }

    pub(super) fn settle(&mut self, tag: &str, cause: AlertCause) -> Result<(), Refusal> {
        let (key, patient) = self.known(tag)?;
        match (cause, patient.category) {
            _ if !patient.disputes.contains(&cause) => Ok(()),
            (AlertCause::CategoriesRaced, Some(shown)) => self.about(&key, PatientFact::Triaged(shown)),
            _ => self.about(&key, PatientFact::Settled(cause)),
        }
    }
}

fn checked_criteria(criteria: &[String]) -> Result<Vec<String>, Refusal> {
    if criteria.len() > limits::CRITERIA {
        return Err(Refusal::new(format!("Give at most {} criteria.", limits::CRITERIA)));
    }
    criteria.iter().map(|criterion| limits::name("criterion", criterion)).collect()
}
