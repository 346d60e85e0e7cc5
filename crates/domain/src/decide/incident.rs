//! Opening, naming, closing and merging incidents.

use std::collections::BTreeSet;

use super::{Context, Decision, Desk, Draft, Refusal, limits};
use crate::{
    Fact, IncidentId, Particulars, Picture, Scope,
    words::{comparable, quoted},
};

pub(super) fn checked(particulars: Particulars) -> Result<Option<Fact>, Refusal> {
    let (lat, lon) = limits::coordinates(particulars.lat, particulars.lon)?;
    let particulars = Particulars {
        name: particulars.name.map(|name| limits::name("incident's name", &name)).transpose()?,
        nature: particulars.nature,
        location: limits::optional("location", particulars.location.as_deref(), limits::NOTE_CHARACTERS)?,
        lat,
        lon,
        pre_alert: particulars.pre_alert,
        zone: limits::optional("zone", particulars.zone.as_deref(), limits::NAME_CHARACTERS)?,
        estimate: limits::within("estimate of patients", particulars.estimate, 0..=limits::QUANTITY)?,
    };
    Ok((particulars != Particulars::default()).then(|| Fact::Described(Box::new(particulars))))
}

impl Picture {
    pub(super) fn open(
        &self,
        plan: &str,
        particulars: Particulars,
        drill: bool,
        context: &Context,
    ) -> Result<Decision, Refusal> {
        let plans = self.plans(context.plans, context.station);
        let plan = plans.iter().find(|known| comparable(&known.id) == comparable(plan)).ok_or_else(|| {
            let ids: Vec<&str> = plans.iter().map(|known| known.id.as_str()).collect();
            Refusal::new(format!("There is no plan {}. The plans are: {}.", quoted(plan), ids.join(", ")))
        })?;
        let namesake =
            particulars.name.as_deref().and_then(|name| self.named(name).into_iter().find(|other| !other.closed));
        let name = particulars.name.filter(|_| namesake.is_none());
        let described = checked(Particulars { name, ..particulars })?;
        let (id, opened) = match namesake {
            None => (IncidentId(context.random), Some(Fact::Opened { plan: plan.clone(), drill })),
            Some(open) if open.plan.id == plan.id && open.drill == drill => (open.id, None),
            Some(open) => {
                let kind = if open.drill { "a drill" } else { "a real incident" };
                let (name, plan) = (quoted(open.name()), &open.plan.id);
                return Err(Refusal::new(format!(
                    "{name} is already open as {kind} under the plan {plan}. Choose another name."
                )));
            }
        };
        let draft = |fact| Draft::new(Scope::Incident(id), fact, Vec::new());
        Ok(Decision { incident: Some(id), drafts: opened.into_iter().chain(described).map(draft).collect() })
    }
}

impl Desk<'_> {
    pub(super) fn describe_incident(&mut self, particulars: Particulars) -> Result<(), Refusal> {
        let described = checked(particulars)?;
        // A namesake is here by its name alone, so a new name must reach it too.
        for member in std::iter::once(self.incident.id).chain(self.incident.unconfirmed.iter().copied()) {
            self.drafts.extend(described.clone().map(|fact| Draft::new(Scope::Incident(member), fact, Vec::new())));
        }
        Ok(())
    }

    pub(super) fn close(&mut self) -> Result<(), Refusal> {
        let everything = self.picture.heads_in(self.incident);
        for member in &self.incident.members {
            self.drafts.push(Draft::new(Scope::Incident(*member), Fact::Closed, everything.clone()));
        }
        // Only open namesakes are shown as one, so closing makes the merge lasting.
        for namesake in &self.incident.unconfirmed {
            self.rule(self.incident.id, Fact::Joined { with: *namesake }, *namesake);
        }
        Ok(())
    }

    pub(super) fn reopen(&mut self) -> Result<(), Refusal> {
        let ledger = &self.picture.ledger;
        let closings = self.picture.files(self.incident).flat_map(|filed| filed.closings(ledger));
        self.drafts = self.picture.correct(
            &closings.map(|closing| closing.id).collect::<Vec<_>>(),
            true,
            self.context.station,
        )?;
        Ok(())
    }

    pub(super) fn merge_incident(&mut self, with: &str) -> Result<(), Refusal> {
        let other = self.other_incident(with)?;
        if self.picture.incident(other).is_some_and(|other| other.drill != self.incident.drill) {
            return Err(Refusal::new("A drill cannot be merged with a real incident."));
        }
        self.rule(self.incident.id, Fact::Joined { with: other }, other);
        // A guest of either half must see the whole, or its counts would be short.
        let theirs = self.picture.incident(other).map(|other| other.members.as_slice()).unwrap_or_default();
        let both = BTreeSet::from_iter(self.incident.members.iter().chain(theirs).copied());
        for (station, own) in self.picture.guests_of(&Vec::from_iter(both.iter().copied())) {
            let admitted = Fact::Admitted { station, name: self.picture.station_name(station), through: Some(own) };
            let others = both.iter().filter(|id| **id != own);
            self.drafts.extend(others.map(|id| Draft::new(Scope::Incident(*id), admitted.clone(), Vec::new())));
        }
        Ok(())
    }

    pub(super) fn separate_incident(&mut self, from: &str) -> Result<(), Refusal> {
        let other = self.other_incident(from)?;
        for member in self.incident.members.iter().filter(|member| **member != other) {
            // In both, so that a guest of either learns of it.
            self.rule(*member, Fact::Separated { from: other }, other);
            self.rule(other, Fact::Separated { from: *member }, *member);
        }
        Ok(())
    }

    fn other_incident(&self, name_or_id: &str) -> Result<IncidentId, Refusal> {
        let found = self.picture.find_incident(name_or_id)?;
        let id = IncidentId::parse(name_or_id).filter(|id| found.members.contains(id)).unwrap_or(found.id);
        if id == self.incident.id { Err(Refusal::new("That is this incident. Name the other one.")) } else { Ok(id) }
    }

    /// Says whether two incidents are one, replacing whatever was said before.
    fn rule(&mut self, one: IncidentId, fact: Fact, other: IncidentId) {
        let filed = [one, other].into_iter().filter_map(|id| self.picture.filed.get(&id));
        let after = filed.flat_map(|filed| &filed.defining).map(|event| event.id).collect();
        self.drafts.push(Draft::new(Scope::Incident(one), fact, after));
    }
}
