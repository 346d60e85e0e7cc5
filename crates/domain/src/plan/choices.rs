//! The plans that a new incident can begin with.

use std::sync::{Arc, LazyLock};

use super::{
    Plan,
    annex::Annex,
    file::{BUILT_IN, PlanFile},
};
use crate::{
    command::draft::{Context, Decision, Draft},
    incident::Incident,
    log::{
        event::Event,
        fact::Fact,
        id::{Scope, StationId},
    },
    picture::Picture,
    refusal::Refusal,
    tag_reader::pattern::TagPattern,
    words::{comparable, quoted},
};

/// On the Control Facility this hands the plan to every tablet. On a tablet it is for that tablet alone.
pub fn publish(plan: Plan) -> Decision {
    Decision::of_network(Fact::PlanPublished(plan.into()), Vec::new())
}

/// The same for all that a plan's file says.
pub fn publish_file(
    picture: &Picture,
    PlanFile { plan, annex, annex_keys, tag_patterns: patterns }: PlanFile,
) -> Decision {
    let is_news = patterns != tag_patterns(picture, &plan.id);
    let patterned = is_news.then(|| Fact::TagsPatterned { plan: plan.id.clone(), patterns });
    let annex = Arc::new(annex.unwrap_or_default().filled_from(built_in_annex(&plan.id), &annex_keys));
    let is_own = annex != *built_in_annex(&plan.id) || loaded_annex(picture, &plan.id, |_| true).is_some();
    let annexed = is_own.then(|| Fact::PlanAnnexed { plan: plan.id.clone(), annex });
    let mut decision = publish(plan);
    decision
        .drafts
        .extend(patterned.into_iter().chain(annexed).map(|fact| Draft::new(Scope::Network, fact, Vec::new())));
    decision
}

/// Those last loaded with the plan. The Control Facility's outrank a tablet's.
pub(crate) fn tag_patterns<'a>(picture: &'a Picture, id: &str) -> &'a [TagPattern] {
    let ledger = &picture.ledger;
    let loaded = picture.network.plans.iter().filter_map(|event| match &event.fact {
        Fact::TagsPatterned { plan, patterns } if plan == id && !ledger.is_held(event) => Some((event, patterns)),
        _ => None,
    });
    loaded
        .max_by_key(|(event, _)| (ledger.by_own_control(event), event.sequence()))
        .map_or(&[], |(_, patterns)| patterns)
}

/// The agency's own first, each replacing any earlier one with its id. The Control Facility's count everywhere
/// and outrank a tablet's, which count only on that tablet.
pub fn plans(picture: &Picture, built_in: &[Arc<Plan>], station: StationId) -> Vec<Arc<Plan>> {
    let mut loaded: Vec<_> = picture
        .network
        .plans
        .iter()
        .filter(|event| picture.ledger.by_own_control(event) || event.author == station)
        .collect();
    loaded.sort_unstable_by_key(|event| std::cmp::Reverse((picture.ledger.by_own_control(event), event.sequence())));
    let loaded = loaded
        .into_iter()
        .filter_map(|event| if let Fact::PlanPublished(plan) = &event.fact { Some(plan) } else { None });
    let mut plans: Vec<Arc<Plan>> = Vec::new();
    for plan in loaded.chain(built_in) {
        if plans.iter().all(|other| other.id != plan.id) {
            plans.push(plan.clone());
        }
    }
    plans
}

pub(crate) fn plan_named(picture: &Picture, id: &str, context: &Context) -> Result<Arc<Plan>, Refusal> {
    let plans = plans(picture, context.plans, context.station);
    plans.iter().find(|known| comparable(&known.id) == comparable(id)).cloned().ok_or_else(|| {
        let ids: Vec<&str> = plans.iter().map(|known| known.id.as_str()).collect();
        Refusal::new(format!("There is no plan {}. The plans are: {}.", quoted(id), ids.join(", ")))
    })
}

/// The defaults, for an id that is not built in.
pub fn built_in_annex(id: &str) -> &'static Arc<Annex> {
    static DEFAULTS: LazyLock<Arc<Annex>> = LazyLock::new(Arc::default);
    // No station opens unless every one of these reads.
    static BY_ID: LazyLock<Vec<(String, Arc<Annex>)>> = LazyLock::new(|| {
        let files = BUILT_IN.into_iter().flat_map(|text| PlanFile::parse(text, |_| Ok(())));
        files.map(|file| (file.plan.id, file.annex.unwrap_or_default().into())).collect()
    });
    BY_ID.iter().find(|(own, _)| own == id).map_or(&DEFAULTS, |(_, annex)| annex)
}

fn loaded_annex<'a>(picture: &'a Picture, id: &str, counts: impl Fn(&Event) -> bool) -> Option<&'a Arc<Annex>> {
    let loaded = picture.network.plans.iter().filter_map(|event| match &event.fact {
        Fact::PlanAnnexed { plan, annex } if plan == id && counts(event) => Some((event, annex)),
        _ => None,
    });
    loaded.max_by_key(|(event, _)| (picture.ledger.by_own_control(event), event.sequence())).map(|(_, annex)| annex)
}

fn own_annex<'a>(picture: &'a Picture, id: &str, station: StationId) -> Option<&'a Arc<Annex>> {
    loaded_annex(picture, id, |event| picture.ledger.by_own_control(event) || event.author == station)
}

/// What a new incident must carry of it, if anything.
pub(crate) fn annex_to_carry(picture: &Picture, id: &str, station: StationId) -> Option<Fact> {
    own_annex(picture, id, station).cloned().map(Fact::Annexed)
}

/// As it stands now, outside any incident.
pub fn annex_of_plan<'a>(picture: &'a Picture, id: &str, station: StationId) -> &'a Annex {
    own_annex(picture, id, station).unwrap_or_else(|| built_in_annex(id))
}

/// The incident's own copy. An older station makes none, and then it is the one that had been loaded, or the built-in.
pub fn annex<'a>(picture: &'a Picture, incident: &Incident) -> &'a Annex {
    let mut defining = picture.entries_under(incident.id).into_iter().flat_map(|entries| &entries.defining);
    let opening = incident.order.and_then(|(_, opening)| picture.ledger.event(opening));
    let own = defining.find_map(|event| match &event.fact {
        Fact::Annexed(annex) if opening?.id.0 == event.id.0 => Some(annex),
        _ => None,
    });
    let had_been = |event: &Event| picture.ledger.by_own_control(event) && Some(event.sequence()) < incident.order;
    own.or_else(|| loaded_annex(picture, &incident.plan.id, had_been))
        .unwrap_or_else(|| built_in_annex(&incident.plan.id))
}
