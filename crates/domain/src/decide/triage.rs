//! Tagging and describing patients, and saying who is who.

use super::{Desk, Refusal, limits};
use crate::{AlertCause, Category, Details, PatientFact, PatientId, StationId, Tag};

impl Desk<'_> {
    pub(super) fn tag(&mut self, tag: &str, category: Category, mut details: Details) -> Result<(), Refusal> {
        let key = self.incident.key(tag)?;
        self.about(&key, PatientFact::Triaged(category))?;
        // A blank on a tag means "not filled in". Only `describe` clears.
        for text in [&mut details.name, &mut details.injury, &mut details.family] {
            text.take_if(|text| text.trim().is_empty());
        }
        self.describe(&key, details)
    }

    pub(super) fn describe(&mut self, key: &PatientId, details: Details) -> Result<(), Refusal> {
        let text = |what, value: Option<String>, most| value.map(|value| limits::text(what, &value, most)).transpose();
        let details = Details {
            age: limits::at_most("age", details.age, limits::AGE_YEARS)?,
            name: text("name", details.name, limits::NAME_CHARACTERS)?,
            injury: text("injury", details.injury, limits::NOTE_CHARACTERS)?,
            family: text("family label", details.family, limits::NAME_CHARACTERS)?,
            ..details
        };
        if details == Details::default() { Ok(()) } else { self.about(key, PatientFact::Described(Box::new(details))) }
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
        self.about(&key, PatientFact::TagGiven { tag: new_tag, reason })?;
        category.map_or(Ok(()), |category| self.about(&key, PatientFact::Triaged(category)))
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
