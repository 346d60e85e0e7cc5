//! Where a station has filed each deed.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use tarpline_domain::{
    AlertKind, EntryId, Incident, IncidentId, Patient, PatientId, Scene, incident::scene, review::history,
};
use tarpline_station::View;

use super::{Act, Deed, Occasion, Truth};

/// What one station shows of the true incidents.
pub(super) struct Records<'a> {
    pub view: &'a View,
    pub scenes: BTreeMap<IncidentId, (&'a Incident, Scene)>,
    /// The patient under whom each entry is shown.
    filed: HashMap<EntryId, Record<'a>>,
}

pub(super) type Record<'a> = (&'a Incident, &'a Patient);

impl<'a> Records<'a> {
    pub fn of(truth: &Truth, view: &'a View) -> Self {
        let (picture, mut scenes, mut filed) = (view.picture(), BTreeMap::new(), HashMap::new());
        // Until its name has come, nobody could tell which incident one is.
        for incident in picture
            .incidents()
            .into_iter()
            .filter(|one| truth.owns(one.id) && one.opened_at.is_some() && one.particulars.name.is_some())
        {
            scenes.insert(incident.id, (incident, scene::scene(picture, incident)));
            for patient in incident.changed_since(0) {
                filed.extend(
                    history::history(picture, patient, view.id())
                        .into_iter()
                        .map(|line| (line.entry, (incident, patient))),
                );
            }
        }
        Self { view, scenes, filed }
    }

    pub fn of_entry(&self, entry: &EntryId) -> Option<Record<'a>> {
        self.filed.get(entry).copied()
    }

    pub fn of_deed(&self, deed: &Deed) -> Option<Record<'a>> {
        self.of_entry(deed.entries.first()?)
    }

    /// The deeds that are here, and that are not undone here.
    pub fn standing<'t>(&self, truth: &'t Truth) -> Vec<(usize, &'t Deed)> {
        let held = Vec::from_iter(truth.deeds.iter().enumerate().filter(|(_, deed)| deed.is_held(self.view)));
        let stands = |(number, deed): &(usize, &Deed)| {
            !matches!(deed.act, Act::Undo(_)) && held.iter().all(|(_, undo)| undo.act != Act::Undo(*number))
        };
        held.iter().copied().filter(stands).collect()
    }

    pub fn people_in(&self, truth: &Truth, incident: IncidentId, patient: &PatientId) -> BTreeSet<usize> {
        let is_theirs =
            |deed: &Deed| self.of_deed(deed).is_some_and(|(own, one)| (own.id, &one.id) == (incident, patient));
        self.standing(truth)
            .into_iter()
            .filter(|(_, deed)| deed.act.tells() && is_theirs(deed))
            .map(|(_, deed)| deed.person)
            .collect()
    }

    /// An alert about room, or about closing, says nothing of what is wrong with a patient.
    pub fn is_named(&self, (incident, patient): Record) -> bool {
        let mut alerts = self.scenes[&incident.id].1.alerts.iter();
        alerts.any(|alert| {
            !matches!(alert.kind, AlertKind::OverCapacity | AlertKind::ReportsDiffer | AlertKind::AfterClosing)
                && alert.patients.contains(&patient.id)
        })
    }

    pub fn has_alert(&self, incident: &Incident, kind: AlertKind) -> bool {
        self.scenes[&incident.id].1.alerts.iter().any(|alert| alert.kind == kind)
    }

    /// Each once.
    pub fn of_person(&self, deeds: &[(usize, &Deed)], person: usize) -> Vec<Record<'a>> {
        let own = deeds
            .iter()
            .filter(|(_, deed)| deed.person == person && deed.act.tells())
            .filter_map(|(_, deed)| self.of_deed(deed));
        BTreeMap::from_iter(own.map(|record| ((record.0.id, &record.1.id), record))).into_values().collect()
    }

    /// The same, with where their new tags are filed. Only those can join the old number to the new.
    pub fn with_new_tags(&self, deeds: &[(usize, &Deed)], person: usize) -> Vec<Record<'a>> {
        let given = deeds.iter().filter(|(_, deed)| deed.person == person && deed.act == Act::NewTag);
        self.of_person(deeds, person).into_iter().chain(given.filter_map(|(_, deed)| self.of_deed(deed))).collect()
    }

    /// Whether these records are rightly apart for now: their incidents are, and someone has been asked about that.
    pub fn are_in_question(&self, records: &[Record], occasion: &Occasion) -> bool {
        let incidents = || records.iter().map(|(incident, _)| *incident);
        let is_asked = incidents().any(|incident| self.has_alert(incident, AlertKind::IncidentOpenedTwice));
        incidents().any(|incident| incident.id != records[0].0.id)
            && (is_asked
                || incidents().any(|one| one.closed && (occasion.is_muddled || incidents().all(|one| one.closed))))
    }
}

impl Act {
    /// Whether it would matter that it was filed under someone else.
    pub(super) fn tells(&self) -> bool {
        matches!(
            self,
            Self::Triage(_) | Self::Paper(_) | Self::Request | Self::Depart(_) | Self::Arrive(_) | Self::Release
        )
    }
}
