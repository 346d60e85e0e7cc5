//! Labels, of which no two patients share one: the shortest end of a tag, four characters at least, that names one
//! patient on the radio, or a nickname for someone with no tag.

use std::{collections::BTreeSet, sync::Arc};

use foldhash::HashMap;

use super::{
    Patient,
    tag::{PatientId, RADIO_ID_LENGTH, Tag},
};

/// What a patient's label could be mistaken for: the end of each tag, or the shortest nickname.
pub(crate) fn shortest(patient: &Patient) -> Vec<String> {
    let endings = patient.tags.iter().map(|tag| tag.ending(RADIO_ID_LENGTH).to_owned());
    endings.chain(patient.tags.is_empty().then(|| patient.id.nickname())).collect()
}

/// Lengthens the nicknames of those among `alike` who have no tag, until they differ.
pub(crate) fn tell_ribbons_apart(
    alike: &BTreeSet<PatientId>,
    patients: &mut HashMap<PatientId, Arc<Patient>>,
    revision: u64,
) {
    let ribbons =
        Vec::from_iter(alike.iter().filter(|id| patients.get(*id).is_some_and(|patient| patient.tags.is_empty())));
    for (index, id) in ribbons.iter().enumerate() {
        let (before, after) = (ribbons[..index].iter().rev(), ribbons[index + 1..].iter());
        let nearest =
            [before.clone().find(|other| !other.shares_tag(id)), after.clone().find(|other| !other.shares_tag(id))];
        let shared = |other: &&PatientId| {
            id.as_str().chars().zip(other.as_str().chars()).take_while(|(one, two)| one == two).count()
        };
        let needed = nearest.into_iter().flatten().map(shared).max().unwrap_or(0);
        let label = numbered(
            id.nickname_of(needed.max(RADIO_ID_LENGTH)),
            before.take_while(|other| other.shares_tag(id)).count(),
        );
        if let Some(patient) = patients.get_mut(*id).filter(|patient| patient.label != label) {
            let patient = Arc::make_mut(patient);
            (patient.label, patient.revision) = (label, revision);
        }
    }
}

/// When two people wear one tag, only a suffix can tell them apart.
fn numbered(label: String, earlier_wearers: usize) -> String {
    if earlier_wearers == 0 { label } else { format!("{label}-{}", earlier_wearers + 1) }
}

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
        let is_second = |tag: &Tag| !patient.keys.contains(&tag.into());
        tags.extend(
            own.map(|tag| (tag.as_str().chars().rev().collect(), is_second(tag), patient.id.clone(), tag.clone())),
        );
    }
    tags.sort_unstable();

    for (index, (backwards, _, id, tag)) in tags.iter().enumerate() {
        let (before, after) = (tags[..index].iter().rev(), tags[index + 1..].iter());
        let nearest = [before.clone().find(|other| other.2 != *id), after.clone().find(|other| other.2 != *id)];
        let shared = |other: &[char]| backwards.iter().zip(other).take_while(|(one, two)| one == two).count();
        let needed = nearest.into_iter().flatten().map(|other| shared(&other.0) + 1).max().unwrap_or(0);
        let radio_id = tag.ending(needed.max(RADIO_ID_LENGTH)).to_owned();
        let radio_id = numbered(radio_id, before.take_while(|other| other.3 == *tag).count());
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
