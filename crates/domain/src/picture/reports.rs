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

/// One hospital's reports and outside ambulances, in two orders, so that one day's are found without reading years.
#[derive(Clone, Default)]
pub(crate) struct Reports {
    pub in_sequence: InSequence,
    pub by_time: BTreeMap<i64, Vec<Arc<Event>>>,
}

#[derive(Clone, Default)]
pub(crate) struct ReportsByHospital(HashMap<HospitalKey, Arc<Reports>>);

impl ReportsByHospital {
    pub fn file(&mut self, event: &Arc<Event>) {
        let (Fact::CapacityReported { hospital, .. } | Fact::OutsideAmbulance { hospital, .. }) = &event.fact else {
            return;
        };
        let reports = Arc::make_mut(self.0.entry(HospitalName::of(hospital).key()).or_default());
        reports.in_sequence.insert(event.sequence(), event.clone());
        reports.by_time.entry(event.at.0).or_default().push(event.clone());
    }

    pub fn unfile(&mut self, event: &Event) {
        let (Fact::CapacityReported { hospital, .. } | Fact::OutsideAmbulance { hospital, .. }) = &event.fact else {
            return;
        };
        let Some(reports) = self.0.get_mut(&HospitalName::of(hospital).key()).map(Arc::make_mut) else { return };
        reports.in_sequence.remove(&event.sequence());
        let mut others = reports.by_time.remove(&event.at.0).unwrap_or_default();
        others.retain(|other| other.id != event.id);
        reports.by_time.extend((!others.is_empty()).then_some((event.at.0, others)));
    }

    pub fn of(&self, hospital: HospitalName) -> Option<&Reports> {
        self.0.get(&hospital.key()).map(Arc::as_ref)
    }

    pub fn all(&self) -> impl Iterator<Item = &Reports> {
        self.0.values().map(Arc::as_ref)
    }
}
