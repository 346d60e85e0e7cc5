//! What stands outside any incident: the Control Facility's name, plans, and which tablets belong.

use super::{Decision, Draft, Refusal, limits};
use crate::{EntryId, Fact, InviteId, Picture, Plan, Scope, StationId};

impl Picture {
    pub(super) fn name_control(&self, name: &str, author: StationId) -> Result<Decision, Refusal> {
        let name = limits::name("Control Facility's name", name)?;
        self.as_control(author, Fact::ControlNamed { name }, Vec::new())
    }

    /// On the Control Facility this hands the plan to every tablet. On a tablet it is for that tablet alone.
    pub fn publish(plan: Plan) -> Decision {
        Decision {
            incident: None,
            drafts: vec![Draft::new(Scope::Network, Fact::PlanPublished(plan.into()), Vec::new())],
        }
    }

    /// The name that a tablet will go by, checked.
    pub fn tablet_name(name: Option<&str>) -> Result<Option<String>, Refusal> {
        limits::optional("tablet's name", name, limits::NAME_CHARACTERS)
    }

    /// Enrolling a revoked tablet again brings all its work back into the picture. The draft must be alone in its log,
    /// to serve as the tablet's papers.
    pub fn enrol(
        &self,
        station: StationId,
        name: Option<String>,
        invite: InviteId,
        author: StationId,
    ) -> Result<Decision, Refusal> {
        if self.is_facility(station) {
            return Err(Refusal::new("That is a Control Facility, so it cannot be enrolled as a tablet."));
        }
        let name = match name {
            Some(name) => name,
            None if self.ledger.enrolment(station).is_some() => self.station_name(station),
            None => format!("Tablet {}", self.ledger.standings.len() - self.ledger.neighbours.len() + 1),
        };
        self.as_control(author, Fact::Enrolled { station, name, invite }, self.standing_of(station).collect())
    }

    pub(super) fn revoke(&self, station: StationId, author: StationId) -> Result<Decision, Refusal> {
        let is_tablet = self.ledger.enrolment(station).is_some() || self.ledger.is_guest(station);
        if self.ledger.neighbour_of(station).map_or(!is_tablet, |neighbour| neighbour != station) {
            return Err(Refusal::new("No tablet with that id is enrolled."));
        }
        // All that it has delivered so far stays in the picture.
        let its_own = self.ledger.others().filter(|(_, side)| *side == station).map(|(other, _)| other);
        let delivered = its_own.chain([station]).flat_map(|station| self.ledger.heads_of(station)).map(|head| head.id);
        self.as_control(author, Fact::Revoked { station }, delivered.chain(self.standing_of(station)).collect())
    }

    pub(super) fn standing_of(&self, station: StationId) -> impl Iterator<Item = EntryId> {
        self.ledger.standings.get(&station).into_iter().flatten().map(|event| event.id)
    }

    pub(super) fn as_control(&self, author: StationId, fact: Fact, after: Vec<EntryId>) -> Result<Decision, Refusal> {
        self.must_be_control(author)?;
        Ok(Decision { incident: None, drafts: vec![Draft::new(Scope::Network, fact, after)] })
    }
}
