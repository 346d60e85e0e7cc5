//! The shortest end of a tag, four characters at least, that names one patient on the radio.

use std::{collections::BTreeSet, sync::Arc};

use foldhash::HashMap;

use super::{
    Patient,
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};

/// Sets the radio ids and look-alikes of the patients whose tags share one `ending`.
pub(crate) fn tell_apart(
    ending: &str,
    alike: &BTreeSet<PatientId>,
    patients: &mut HashMap<PatientId, Arc<Patient>>,
    revision: u64,
) {
    // Read backwards and sorted, each tag lies beside the tags that end most like it.
    let mut tags: Vec<(Vec<char>, bool, PatientId, Tag)> = Vec::new();
    for patient in alike.iter().filter_map(|id| patients.get(id)) {
        let own = patient.tags.iter().filter(|tag| tag.ending(RADIO_ID_LENGTH) == ending);
        let split_off = patient.id != patient.id.whole();
        tags.extend(own.map(|tag| (tag.as_str().chars().rev().collect(), split_off, patient.id.clone(), tag.clone())));
    }
    tags.sort_unstable();

    for (index, (backwards, _, id, tag)) in tags.iter().enumerate() {
        let (before, after) = (tags[..index].iter().rev(), tags[index + 1..].iter());
        let nearest = [before.clone().find(|other| other.2 != *id), after.clone().find(|other| other.2 != *id)];
        let shared = |other: &[char]| backwards.iter().zip(other).take_while(|(one, two)| one == two).count();
        let needed = nearest.into_iter().flatten().map(|other| shared(&other.0) + 1).max().unwrap_or(0);
        let mut radio_id = tag.ending(needed.max(RADIO_ID_LENGTH)).to_owned();
        // After a split two people wear one tag, and only a suffix can tell them apart.
        let twins = before.take_while(|other| other.3 == *tag).count();
        if twins > 0 {
            radio_id = format!("{radio_id}-{}", twins + 1);
        }
        let longer = after.take_while(|other| other.0.starts_with(backwards));
        let longer = longer.filter(|other| other.2 != *id && other.3 != *tag && backwards.len() >= RADIO_ID_LENGTH);
        let look_alikes: Vec<PatientId> = longer.map(|other| other.2.clone()).collect();

        if let Some(patient) = patients.get_mut(id).filter(|patient| patient.tags.last() == Some(tag))
            && (patient.radio_id.as_ref() != Some(&radio_id) || patient.look_alikes != look_alikes)
        {
            let patient = Arc::make_mut(patient);
            patient.label.clone_from(&radio_id);
            (patient.radio_id, patient.look_alikes, patient.revision) = (Some(radio_id), look_alikes, revision);
        }
    }
}
