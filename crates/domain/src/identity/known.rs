//! What stands of who a patient is.

use serde::Serialize;
use ts_rs::TS;

use super::{
    age::BirthDate,
    appearance::{self, Feature, Flag, PhotoOf},
    fact::IdentityFact,
};
use crate::{
    log::{event::Event, id::PhotoId, patient_fact::PatientFact},
    patient::{
        chart::Chart,
        details::{Details, names_differ},
    },
    time::Timestamp,
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Identity {
    /// A wallet can be someone else's.
    pub name_from_license: bool,
    /// Withheld of the dead, as their name is.
    pub born: Option<BirthDate>,
    /// Of an infant.
    pub age_months: Option<u32>,
    pub age_is_estimate: bool,
    pub appearance: Vec<Feature>,
    /// The same in words.
    pub description: String,
    pub unaccompanied: bool,
    pub do_not_disclose: bool,
    /// Oldest first, without those that were withdrawn.
    pub photos: Vec<Photo>,

    #[serde(skip)]
    pub(crate) withheld_born: Option<BirthDate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Photo {
    pub id: PhotoId,
    pub of: PhotoOf,
    pub at: Timestamp,
    /// It is not shown or sent, but is kept until it is withdrawn, since it may be restored.
    pub undone: bool,
}

pub(crate) static NOTHING_KNOWN: Identity = Identity {
    name_from_license: false,
    born: None,
    age_months: None,
    age_is_estimate: false,
    appearance: Vec::new(),
    description: String::new(),
    unaccompanied: false,
    do_not_disclose: false,
    photos: Vec::new(),
    withheld_born: None,
};

impl Identity {
    pub fn has(&self, flag: Flag) -> bool {
        match flag {
            Flag::Unaccompanied => self.unaccompanied,
            Flag::DoNotDisclose => self.do_not_disclose,
        }
    }
}

/// Whether these are details and what qualifies them, from one command. Each stands or falls with the other.
pub(crate) fn are_a_pair(one: &Event, other: &Event) -> bool {
    let is_details = |event: &Event| event.says(|fact| matches!(fact, PatientFact::Described(_)));
    let qualifies = |event: &Event| event.identity_fact().is_some_and(IdentityFact::qualifies);
    (one.id.0, one.written, one.at) == (other.id.0, other.written, other.at)
        && ((is_details(one) && qualifies(other)) || (qualifies(one) && is_details(other)))
}

/// None for the many of whom there is nothing to say. `all` has the undone entries too.
pub(crate) fn fold<'a>(
    chart: &Chart<'a>,
    all: impl Iterator<Item = &'a Event>,
    details: &Details,
    is_dead: bool,
) -> Option<Box<Identity>> {
    let all = Vec::from_iter(all.filter_map(|event| Some((event.identity_fact()?, event))));
    if all.is_empty() {
        return None;
    }
    let standing = Vec::from_iter(all.iter().copied().filter(|(_, event)| chart.ledger.is_in_force(event)));
    let qualifier =
        |details: &Event| standing.iter().find(|(_, event)| are_a_pair(event, details)).map(|(fact, _)| *fact);
    let (age_months, age_is_estimate) =
        match chart.detail(|details| details.age).pop().and_then(|(_, age)| qualifier(age)) {
            Some(IdentityFact::AgeGiven { months, estimate, .. }) => (*months, *estimate),
            _ => (None, false),
        };
    let names = chart.detail(|details| details.name.as_ref());
    let (born, appearance) = (born(chart, details, qualifier), appearance(chart, &standing));
    Some(Box::new(Identity {
        name_from_license: names
            .iter()
            .any(|(_, name)| matches!(qualifier(name), Some(IdentityFact::LicenseRead { .. }))),
        born: born.filter(|_| !is_dead),
        withheld_born: born.filter(|_| is_dead),
        age_months,
        age_is_estimate,
        description: appearance::described(&appearance),
        appearance,
        unaccompanied: is_flagged(chart, &standing, Flag::Unaccompanied),
        do_not_disclose: is_flagged(chart, &standing, Flag::DoNotDisclose),
        photos: photos(chart, &all),
    }))
}

/// It outlasts a guess within a tenth of it. It goes with another age, and a license's goes with another name.
fn born<'a>(chart: &Chart, now: &Details, qualifier: impl Fn(&Event) -> Option<&'a IdentityFact>) -> Option<BirthDate> {
    chart.events.iter().rev().find_map(|event| {
        let PatientFact::Described(then) = event.patient_fact()? else { return None };
        let is_same_name = now.name.is_some() && !names_differ(then.name.as_deref(), now.name.as_deref());
        let is_near = then.age.zip(now.age).is_some_and(|(then, now)| then.abs_diff(now) <= then / 10);
        match qualifier(event).filter(|_| is_near)? {
            IdentityFact::LicenseRead { born } if is_same_name => Some(*born),
            IdentityFact::AgeGiven { born, .. } => *born,
            _ => None,
        }
    })
}

/// In a race, whoever saw it or raised it wins.
fn holds(chart: &Chart, standing: &[(&IdentityFact, &Event)], said: impl Fn(&IdentityFact) -> Option<bool>) -> bool {
    let claims = chart.unreplaced(|fact| if let PatientFact::Identity(fact) = fact { said(fact) } else { None });
    claims.iter().any(|(holds, claim)| *holds && standing.iter().any(|(_, event)| event.id == claim.id))
}

fn is_flagged(chart: &Chart, standing: &[(&IdentityFact, &Event)], wanted: Flag) -> bool {
    holds(chart, standing, |fact| match fact {
        IdentityFact::Flagged { flag, on } if *flag == wanted => Some(*on),
        _ => None,
    })
}

fn appearance(chart: &Chart, standing: &[(&IdentityFact, &Event)]) -> Vec<Feature> {
    let mut features: Vec<Feature> = Vec::new();
    for (fact, _) in standing {
        if let IdentityFact::Noticed { feature, .. } = fact
            && !features.contains(feature)
        {
            features.push(feature.clone());
        }
    }
    features.retain(|wanted| {
        holds(chart, standing, |fact| match fact {
            IdentityFact::Noticed { feature, present } if feature == wanted => Some(*present),
            _ => None,
        })
    });
    features.sort_by_key(|feature| feature.aspect);
    features
}

fn photos(chart: &Chart, all: &[(&IdentityFact, &Event)]) -> Vec<Photo> {
    let is_withdrawn =
        |id| chart.events.iter().any(|event| event.identity_fact() == Some(&IdentityFact::PhotoWithdrawn(id)));
    let mut photos: Vec<Photo> = Vec::new();
    for (fact, event) in all {
        let IdentityFact::Photo(id, of) = **fact else { continue };
        let undone = !chart.ledger.is_in_force(event);
        // One that was moved to another key of the same person is named twice.
        match photos.iter_mut().find(|photo| photo.id == id) {
            Some(photo) => photo.undone &= undone,
            None => photos.extend((!is_withdrawn(id)).then_some(Photo { id, of, at: event.at, undone })),
        }
    }
    photos
}
