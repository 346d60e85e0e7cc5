//! Hospital status, bed polls and announcements, which belong to no incident.

use std::collections::BTreeMap;

use super::{Context, Decision, Refusal, limits};
use crate::{Bed, EntryId, Fact, Hospital, HospitalStatus, Picture, Plan, words::quoted};

const MOST_HOSPITALS: usize = 500;

pub(super) fn some_hospitals(
    names: &[String],
    find: impl Fn(&str) -> Result<String, Refusal>,
) -> Result<Vec<String>, Refusal> {
    if !(1..=MOST_HOSPITALS).contains(&names.len()) {
        return Err(Refusal::new(format!("Choose from 1 to {MOST_HOSPITALS} hospitals.")));
    }
    let mut found: Vec<String> = Vec::new();
    for name in names {
        found.extend(Some(find(name)?).filter(|name| !found.contains(name)));
    }
    Ok(found)
}

impl Picture {
    /// A hospital of any plan that this station has, or a site or hospital of an open incident.
    pub fn any_hospital(&self, name: &str, context: &Context) -> Result<(Hospital, std::sync::Arc<Plan>), Refusal> {
        let plans = self.plans(context.plans, context.station);
        let mut plans = plans.iter().chain(self.open_incidents().map(|incident| &incident.plan));
        let found = plans.find_map(|plan| Some((plan.hospital(name).ok()?.clone(), plan.clone())));
        found.ok_or_else(|| Refusal::new(format!("No plan has a hospital {}.", quoted(name))))
    }

    fn hospital_name(&self, name: &str, context: &Context) -> Result<String, Refusal> {
        Ok(self.any_hospital(name, context)?.0.name)
    }

    pub(super) fn report_status(
        &self,
        hospital: &str,
        status: &HospitalStatus,
        context: &Context,
    ) -> Result<Decision, Refusal> {
        let status = Box::new(HospitalStatus {
            surgeon: limits::optional("surgeon's name", status.surgeon.as_deref(), limits::NAME_CHARACTERS)?,
            comment: limits::optional("comment", status.comment.as_deref(), limits::NOTE_CHARACTERS)?,
            ..*status
        });
        self.as_control(
            context.station,
            Fact::StatusReported { hospital: self.hospital_name(hospital, context)?, status },
            Vec::new(),
        )
    }

    pub(super) fn poll_beds(&self, names: &[String], context: &Context) -> Result<Decision, Refusal> {
        let hospitals = some_hospitals(names, |name| self.hospital_name(name, context))?;
        let minutes = self.any_hospital(&hospitals[0], context)?.1.polls.bed_minutes;
        self.as_control(context.station, Fact::BedsPolled { hospitals, minutes }, Vec::new())
    }

    pub(super) fn report_beds(
        &self,
        hospital: &str,
        beds: BTreeMap<Bed, u32>,
        context: &Context,
    ) -> Result<Decision, Refusal> {
        if beds.is_empty() {
            return Err(Refusal::new("Enter at least one count of beds."));
        }
        for (bed, count) in &beds {
            limits::within(&format!("count for {}", bed.word()), Some(*count), 0..=limits::CAPACITY.unsigned_abs())?;
        }
        self.as_control(
            context.station,
            Fact::BedsReported { hospital: self.hospital_name(hospital, context)?, beds },
            Vec::new(),
        )
    }

    pub(super) fn announce(&self, names: &[String], text: &str, context: &Context) -> Result<Decision, Refusal> {
        let hospitals = some_hospitals(names, |name| self.hospital_name(name, context))?;
        let text = limits::optional("announcement", Some(text), limits::NOTE_CHARACTERS)?;
        let text = text.ok_or_else(|| Refusal::new("The announcement is empty."))?;
        self.as_control(context.station, Fact::Announced { hospitals, text }, Vec::new())
    }

    pub(super) fn must_be_control(&self, station: crate::StationId) -> Result<(), Refusal> {
        if self.control() == Some(station) {
            Ok(())
        } else {
            Err(Refusal::new("Only the Control Facility can do that."))
        }
    }

    /// Undoing needs no incident: each entry says where it belongs.
    pub(super) fn correction(&self, entries: &[EntryId], undo: bool, context: &Context) -> Result<Decision, Refusal> {
        Ok(Decision { incident: None, drafts: self.correct(entries, undo, context.station)? })
    }
}
