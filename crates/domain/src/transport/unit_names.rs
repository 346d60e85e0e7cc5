//! Which unit a name means. "M4" is likely to be Medic 4, and two agencies may each have a Medic 1.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    mode::Mode,
    unit_state::{UnitState, unit_named},
};
use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{event::Event, fact::Fact},
    names::{UnitKey, UnitName},
    picture::Picture,
    refusal::Refusal,
    words::comparable,
};

/// All that names a unit this way, in sequence.
fn mentions<'a>(picture: &'a Picture, incident: &'a Incident, key: &UnitKey) -> Vec<&'a Event> {
    let mentions =
        picture.entries_of(incident).filter_map(|entries| entries.units.get(key)).flatten().map(AsRef::as_ref);
    let mut mentions = Vec::from_iter(mentions.filter(|event| picture.ledger.is_in_force(event)));
    mentions.sort_unstable_by_key(|event| event.sequence());
    mentions
}

fn agency_of(event: &Event) -> Option<&str> {
    if let Fact::UnitStaged { agency, .. } = &event.fact { agency.as_deref() } else { None }
}

fn with_agency(name: &str, agency: &str) -> String {
    format!("{name} ({agency})")
}

/// What people have said of pairs of names, and who has staged a unit of which agency.
pub(crate) struct Namings<'a> {
    picture: &'a Picture,
    /// Each with the name that it goes by, where the two are one unit.
    compared: BTreeMap<BTreeSet<UnitKey>, Option<(UnitKey, &'a str)>>,
    stagings: BTreeMap<UnitKey, Vec<(&'a Event, &'a str)>>,
}

impl<'a> Namings<'a> {
    pub fn of(picture: &'a Picture, incident: &'a Incident) -> Self {
        let (mut compared, mut stagings) = (BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
        for event in picture.scene_events(incident) {
            match &event.fact {
                Fact::UnitsCompared { unit, with, same } => {
                    let keys = [unit, with].map(|name| UnitName::of(name).key());
                    compared.insert(BTreeSet::from(keys.clone()), same.then(|| (keys[0].clone(), with.as_str())));
                }
                Fact::UnitStaged { unit, agency: Some(agency), .. } => {
                    stagings.entry(UnitName::of(unit).key()).or_default().push((event, agency.as_str()));
                }
                _ => {}
            }
        }
        Self { picture, compared, stagings }
    }

    fn goes_by<'b>(&self, name: &'b str) -> &'b str
    where
        'a: 'b,
    {
        let key = UnitName::of(name).key();
        self.compared.values().flatten().find(|(own, _)| *own == key).map_or(name, |(_, other)| other)
    }

    /// The unit that `event` means by `name`. Whoever knew only another agency's unit of that name meant that one.
    pub fn meant(&self, event: &Event, name: &str) -> String {
        let stagings = self.stagings.get(&UnitName::of(name).key()).map_or(&[][..], Vec::as_slice);
        let knew =
            |(staging, _): &&(&Event, &str)| staging.id == event.id || self.picture.ledger.saw(event.id, staging.id);
        let agency = agency_of(event).or_else(|| Some(stagings.iter().find(knew)?.1));
        match agency.zip(stagings.first()).filter(|(agency, (_, first))| comparable(agency) != comparable(first)) {
            Some((agency, _)) => with_agency(name, agency),
            None => self.goes_by(name).to_owned(),
        }
    }
}

/// Its name as it was first written, and its mode as it was last given.
pub(crate) fn known_unit(picture: &Picture, incident: &Incident, name: &str) -> Option<(String, Mode)> {
    let mentions = mentions(picture, incident, &UnitName::of(Namings::of(picture, incident).goes_by(name)).key());
    let mut named = mentions.iter().filter_map(|event| unit_named(&event.fact));
    let mode = named.clone().rev().find_map(|(_, mode, _)| mode);
    Some((named.next()?.0.to_string(), mode.unwrap_or(Mode::Ground)))
}

/// A known unit keeps its spelling and its mode.
pub(crate) fn named_unit(drafting: &mut Drafting, name: &str, mode: Option<Mode>) -> Result<(String, Mode), Refusal> {
    let name = limits::name("unit", name)?;
    let (name, last_mode) = known_unit(drafting.picture, drafting.incident, &name).unwrap_or((name, Mode::Ground));
    let mentions = mentions(drafting.picture, drafting.incident, &UnitName::of(&name).key());
    drafting.also_seen.extend(mentions.iter().filter(|event| agency_of(event).is_some()).map(|event| event.id));
    Ok((name, mode.unwrap_or(last_mode)))
}

/// For loading and leaving: where the first agency's unit of that name has gone, it means the other's that is here.
pub(crate) fn unit_on_scene(
    drafting: &mut Drafting,
    name: &str,
    mode: Option<Mode>,
) -> Result<(String, Mode), Refusal> {
    let (picture, incident) = (drafting.picture, drafting.incident);
    let has_gone = |name: &str| {
        let mut states = mentions(picture, incident, &UnitName::of(name).key()).into_iter().rev();
        states.find_map(|event| unit_named(&event.fact)?.2) == Some(UnitState::Departed)
    };
    let others = Some(name).filter(|name| has_gone(name)).into_iter().flat_map(|_| picture.scene_events(incident));
    let here = others.filter_map(|event| {
        let staged = unit_named(&event.fact)?.0;
        (staged == UnitName::of(&with_agency(name, agency_of(event)?))).then_some(staged.as_str())
    });
    let here = Vec::from_iter(BTreeSet::from_iter(here).into_iter().filter(|other| !has_gone(other)));
    named_unit(drafting, if let [other] = here[..] { other } else { name }, mode)
}

/// The name to stage a unit under: with its agency, where another agency's unit already has that name.
pub fn staged_as(picture: &Picture, incident: &Incident, name: &str, agency: Option<&str>) -> String {
    let first = mentions(picture, incident, &UnitName::of(name).key()).into_iter().find_map(agency_of);
    let agency = agency.map(str::trim).filter(|agency| !agency.is_empty());
    let name = match agency.filter(|agency| first.is_some_and(|first| comparable(first) != comparable(agency))) {
        Some(agency) => with_agency(name.trim(), agency),
        None => name.trim().to_owned(),
    };
    known_unit(picture, incident, &name).map_or(name, |(known, _)| known)
}

/// Every name in use, as first written.
fn names<'a>(picture: &'a Picture, incident: &'a Incident) -> BTreeMap<&'a UnitKey, UnitName<'a>> {
    let each = picture.entries_of(incident).flat_map(|entries| &entries.units).filter_map(|(key, events)| {
        let first = events.iter().find(|event| picture.ledger.is_in_force(event))?;
        Some((first.sequence(), key, unit_named(&first.fact)?.0))
    });
    let mut each = Vec::from_iter(each);
    each.sort_unstable_by_key(|(sequence, ..)| std::cmp::Reverse(*sequence));
    each.into_iter().map(|(_, key, name)| (key, name)).collect()
}

/// The known units that someone who types a new name may mean.
pub fn offered(picture: &Picture, incident: &Incident, typed: &str) -> Vec<String> {
    let (key, names) = (UnitName::of(typed).key(), names(picture, incident));
    let alike =
        names.iter().filter(|(own, _)| !names.contains_key(&key) && (key.is_short_for(own) || own.is_short_for(&key)));
    alike.map(|(_, name)| name.to_string()).collect()
}

/// Each name that may be short for another, with that one, until a person has said.
pub(super) fn in_question<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<[UnitName<'a>; 2]> {
    let mut names = Vec::from_iter(names(picture, incident));
    names.sort_by_key(|(key, _)| (key.word_and_number().1, key.word_and_number().0.len()));
    let mut pairs = Vec::new();
    for alike in names.chunk_by(|one, next| one.0.word_and_number().1 == next.0.word_and_number().1) {
        for (place, (key, short)) in alike.iter().enumerate() {
            pairs
                .extend(alike[place + 1..].iter().filter(|long| key.is_short_for(long.0)).map(|long| [*short, long.1]));
        }
    }
    if !pairs.is_empty() {
        let namings = Namings::of(picture, incident);
        pairs.retain(|pair| {
            namings.goes_by(pair[0].as_str()) == pair[0].as_str()
                && !namings.compared.contains_key(&pair.map(UnitName::key).into())
        });
    }
    pairs
}

pub(crate) fn compare(drafting: &mut Drafting, unit: &str, with: &str, same: bool) -> Result<(), Refusal> {
    drafting.note(Fact::UnitsCompared { unit: limits::name("unit", unit)?, with: limits::name("unit", with)?, same })
}
