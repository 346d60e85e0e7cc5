//! Linking with a neighbouring Control Facility, sharing an incident with it, and passing control.

use super::{Decision, Desk, Draft, Refusal};
use crate::{
    Fact, Incident, InviteId, PatientFact, PatientId, Picture, Scope, StationId,
    words::{comparable, quoted},
};

impl Picture {
    /// Linking again changes its address, or ends an unlinking. The draft must be alone in its log, to serve as papers.
    pub fn link(
        &self,
        station: StationId,
        address: String,
        invite: InviteId,
        author: StationId,
    ) -> Result<Decision, Refusal> {
        if self.ledger.is_own(station) {
            return Err(Refusal::new("That is this Control Facility, or one of its tablets."));
        }
        self.as_control(author, Fact::Linked { station, address, invite }, self.standing_of(station).collect())
    }

    /// This facility or a linked one, by its name or id.
    pub fn find_facility(&self, name_or_id: &str) -> Result<StationId, Refusal> {
        let linked = self.neighbours().into_iter().filter(|one| !one.unlinked).map(|one| one.station);
        let is_it = |station: &StationId| {
            StationId::parse(name_or_id) == Some(*station)
                || comparable(&self.station_name(*station)) == comparable(name_or_id)
        };
        match Vec::from_iter(linked.chain(self.control()).filter(is_it)).as_slice() {
            [station] => Ok(*station),
            [] => Err(Refusal::new(format!("No Control Facility {} is linked with this one.", quoted(name_or_id)))),
            _ => Err(Refusal::new(format!("Two Control Facilities are named {}. Give its id.", quoted(name_or_id)))),
        }
    }

    /// What a tablet records when it reaches only a neighbour: the open incidents that it is at work in go there.
    /// So does a closed one in which it has records that its own Control Facility is `owed`.
    pub fn fail_over(&self, tablet: StationId, to: StationId, is_owed: impl Fn(crate::LogId) -> bool) -> Decision {
        let is_due = |incident: &&Incident| {
            let mut own = self.last_of_each_log(incident).filter(|head| head.author == tablet);
            own.any(|head| !incident.closed || is_owed(head.id.0)) && !self.is_shared(incident, to)
        };
        let members = self.incidents().into_iter().filter(is_due).flat_map(|incident| &incident.members);
        let drafts = members.map(|id| Draft::new(Scope::Incident(*id), Fact::Shared { with: to }, Vec::new()));
        Decision { incident: None, drafts: drafts.collect() }
    }
}

impl Desk<'_> {
    pub(super) fn share(&mut self, with: &str) -> Result<(), Refusal> {
        self.picture.must_be_control(self.context.station)?;
        let neighbour = self.picture.find_facility(with)?;
        if neighbour == self.context.station || self.picture.is_shared(self.incident, neighbour) {
            return Ok(());
        }
        // Neighbours of one facility do not accept each other's entries, so three would not have one picture.
        let facilities = self.picture.sharing(self.incident).map(|sharing| sharing.facilities).unwrap_or_default();
        let is_third = |station| station != self.context.station && !self.picture.is_revoked(station);
        if let Some((_, name)) = facilities.into_iter().find(|(station, _)| is_third(*station)) {
            return Err(Refusal::new(format!("It is shared with {name}, and an incident is shared with only one.")));
        }
        let shared = |id| Draft::new(Scope::Incident(id), Fact::Shared { with: neighbour }, Vec::new());
        self.drafts.extend(self.incident.members.iter().copied().map(shared));
        Ok(())
    }

    /// It needs no answer from the other facility, which may be down.
    pub(super) fn pass_control(&mut self, to: &str) -> Result<(), Refusal> {
        self.share(to)?;
        let fact = Fact::ControlPassed { to: self.picture.find_facility(to)? };
        self.drafts.insert(0, Draft::new(Scope::Incident(self.home), fact, self.picture.heads_in(self.incident)));
        Ok(())
    }

    /// A tablet's is an answer heard by radio, from whichever facility.
    pub(super) fn give_destination(&mut self, key: &PatientId, hospital: &str) -> Result<(), Refusal> {
        self.about(key, PatientFact::Assigned { hospital: hospital.to_owned() })?;
        let station = self.context.station;
        if !self.picture.is_facility(station) {
            return Ok(());
        }
        if let Some(other) = self.picture.in_control(self.incident).filter(|holder| *holder != station) {
            let name = self.picture.station_name(other);
            return Err(Refusal::new(format!("{name} has control of this incident. Take control first.")));
        }
        if let Some(draft) = self.drafts.last_mut() {
            draft.after.extend(self.picture.passes(self.incident).map(|pass| pass.id));
        }
        Ok(())
    }
}
