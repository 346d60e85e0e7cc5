//! What has been said of hospitals' room.

use std::{collections::BTreeMap, sync::Arc};

use foldhash::HashMap;

use crate::{
    log::{
        event::{Event, Sequence},
        fact::Fact,
    },
    names::{HospitalKey, HospitalName},
};

pub(crate) type InSequence = BTreeMap<Sequence, Arc<Event>>;

/// One hospital's. The kinds are apart, so that the last of each is found without reading years of the others.
#[derive(Clone, Default)]
pub(crate) struct Reports {
    pub by_control: InSequence,
    pub by_radio: InSequence,
    pub outside_ambulances: InSequence,
}

#[derive(Clone, Default)]
pub(crate) struct ReportsByHospital(HashMap<HospitalKey, Arc<Reports>>);

impl ReportsByHospital {
    pub fn file(&mut self, event: &Arc<Event>, is_controls: bool) {
        let (Fact::CapacityReported { hospital, .. } | Fact::OutsideAmbulance { hospital, .. }) = &event.fact else {
            return;
        };
        let reports = Arc::make_mut(self.0.entry(HospitalName::of(hospital).key()).or_default());
        let kind = match event.fact {
            Fact::OutsideAmbulance { .. } => &mut reports.outside_ambulances,
            _ if is_controls => &mut reports.by_control,
            _ => &mut reports.by_radio,
        };
        kind.insert(event.sequence(), event.clone());
    }

    pub fn of(&self, hospital: HospitalName) -> Option<&Reports> {
        self.0.get(&hospital.key()).map(Arc::as_ref)
    }

    pub fn all(&self) -> impl Iterator<Item = &Event> {
        let kinds = self.0.values().flat_map(|one| [&one.by_control, &one.by_radio, &one.outside_ambulances]);
        kinds.flat_map(InSequence::values).map(AsRef::as_ref)
    }
}
