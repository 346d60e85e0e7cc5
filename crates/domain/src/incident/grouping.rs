//! Which incidents are one incident, opened twice.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use foldhash::HashMap;

use super::{Incident, level, particulars::Particulars};
use crate::{
    disaster::fact::DisasterFact,
    log::{
        event::Event,
        fact::Fact,
        id::{IncidentId, Scope},
        ledger::Ledger,
    },
    names::HospitalName,
    picture::incident_entries::EntriesByIncident,
    plan::Hospital,
    time::{Span, Timestamp},
    words::comparable,
};

impl Incident {
    pub(crate) fn fold(members: &[IncidentId], entries: &EntriesByIncident, ledger: &Ledger) -> Option<Self> {
        let entries_of_each = || members.iter().filter_map(|member| entries.get(member));
        let mut events: Vec<&Event> =
            entries_of_each().flat_map(|entries| &entries.defining).map(AsRef::as_ref).collect();
        events.retain(|event| ledger.is_in_force(event));
        events.sort_unstable_by_key(|event| event.sequence());
        let mut incident = Self {
            id: *members.first()?,
            members: members.to_vec(),
            particulars: Particulars::default(),
            plan: Arc::default(),
            drill: false,
            closed: entries_of_each().all(|entries| entries.closings(ledger).next().is_some()),
            opened_at: None,
            unconfirmed: Vec::new(),
            declared: None,
            evacuating: None,
            order: None,
            roster: Arc::default(),
        };
        let mut sites: Vec<&Hospital> = Vec::new();
        let (mut declarations, mut of_sites) = (Vec::new(), BTreeMap::<_, Vec<&Event>>::new());
        for event in events {
            match (&event.fact, event.scope) {
                (Fact::Opened { plan, drill }, Scope::Incident(id)) if incident.order.is_none() => {
                    (incident.id, incident.plan, incident.drill) = (id, plan.clone(), *drill);
                    (incident.opened_at, incident.order) = (Some(event.at), Some(event.sequence()));
                }
                (Fact::Described(particulars), _) => incident.particulars = particulars.over(incident.particulars),
                // Patients are bound for the hospitals of the plan that they began under.
                (Fact::Opened { plan, .. }, _) if plan.id != incident.plan.id => sites.extend(&plan.hospitals),
                (Fact::SiteAdded(site), _) => sites.push(site),
                (Fact::LevelDeclared { .. }, _) => declarations.push(event),
                (Fact::Disaster(DisasterFact::EvacuationBegun { hospital, .. }), _) => {
                    incident.evacuating = Some(hospital.clone())
                }
                (Fact::Disaster(DisasterFact::SiteOpened { name, .. } | DisasterFact::SiteClosed { name }), _) => {
                    of_sites.entry(HospitalName::of(name).key()).or_default().push(event);
                }
                _ => {}
            }
        }
        for site in sites {
            if !incident.plan.hospitals.iter().any(|own| own.id() == site.id()) {
                // In a race it is closed, so that nobody is sent to an empty tent.
                let last = ledger.logs.unreplaced(of_sites.remove(&site.id().key()).unwrap_or_default());
                let has_closed =
                    last.iter().any(|event| matches!(event.fact, Fact::Disaster(DisasterFact::SiteClosed { .. })));
                Arc::make_mut(&mut incident.plan)
                    .hospitals
                    .push(Hospital { closed: site.closed || has_closed, ..site.clone() });
            }
        }
        incident.declared = level::declared(&incident.plan, &declarations, ledger);
        Some(incident)
    }
}

/// What people have said about pairs of incidents: true for "one incident". In a race they stay apart.
pub(crate) fn rulings(entries: &EntriesByIncident, ledger: &Ledger) -> BTreeMap<[IncidentId; 2], bool> {
    let mut said: BTreeMap<[IncidentId; 2], Vec<&Event>> = BTreeMap::new();
    for (id, entries) in entries {
        for event in &entries.defining {
            if let Fact::Joined { with: other } | Fact::Separated { from: other } = event.fact
                && ledger.is_in_force(event)
            {
                said.entry(pair(*id, other)).or_default().push(event);
            }
        }
    }
    let joined = |events| ledger.logs.unreplaced(events).iter().all(|event| matches!(event.fact, Fact::Joined { .. }));
    said.into_iter().map(|(pair, events)| (pair, joined(events))).collect()
}

pub(crate) fn pair(one: IncidentId, other: IncidentId) -> [IncidentId; 2] {
    [one.min(other), one.max(other)]
}

/// Incidents are one when a person says so. Open ones with the same name and plan, opened on one occasion, are one until
/// a person says not: two half-counts under one name would mislead more than the rare namesake.
pub(crate) fn group(entries: &EntriesByIncident, ledger: &Ledger) -> Vec<Incident> {
    let rulings = rulings(entries, ledger);
    let mut groups: BTreeMap<IncidentId, BTreeSet<IncidentId>> = entries.keys().map(|id| (*id, [*id].into())).collect();
    for [one, other] in rulings.iter().filter(|(_, joined)| **joined).map(|(pair, _)| pair) {
        if let (Some(first), Some(second)) = (groups.get(one), groups.get(other)) {
            let both = first | second;
            groups.extend(both.iter().map(|member| (*member, both.clone())));
        }
    }
    let distinct = groups.iter().filter(|(id, members)| members.first() == Some(id));
    let mut confirmed: Vec<Incident> = distinct
        .filter_map(|(_, members)| Incident::fold(&Vec::from_iter(members.iter().copied()), entries, ledger))
        .collect();
    confirmed.sort_by_key(|incident| (incident.order, incident.id));

    // The open ones first, since a closed one can only join those.
    let (closed, open): (Vec<Incident>, Vec<Incident>) = confirmed.into_iter().partition(|incident| incident.closed);
    let mut incidents: Vec<Incident> = Vec::new();
    let mut namesakes: HashMap<(String, String, bool), Vec<usize>> = HashMap::default();
    for incident in open.into_iter().chain(closed) {
        if let Some(name) = incident.particulars.name.as_deref().filter(|_| incident.order.is_some()) {
            let alike = namesakes.entry((name_key(name), incident.plan.id.clone(), incident.drill)).or_default();
            let kept_apart = |other: &Incident| {
                other
                    .members
                    .iter()
                    .any(|one| incident.members.iter().any(|two| rulings.contains_key(&pair(*one, *two))))
            };
            let is_it = |other: &Incident| {
                other.was_opened_with(&incident)
                    && !kept_apart(other)
                    && (!incident.closed || closed_during(&incident, other, entries, ledger))
            };
            if let Some(first) =
                alike.iter().find(|index| is_it(&incidents[**index])).map(|index| &mut incidents[*index])
            {
                if let Some(both) =
                    Incident::fold(&[first.members.as_slice(), &incident.members].concat(), entries, ledger)
                {
                    let mut unconfirmed = [first.unconfirmed.as_slice(), &[first.id, incident.id]].concat();
                    unconfirmed.retain(|id| *id != both.id);
                    *first = Incident { unconfirmed, ..both };
                }
                continue;
            }
            alike.extend((!incident.closed).then_some(incidents.len()));
        }
        incidents.push(incident);
    }
    incidents
}

/// Whether it was closed after its namesake had begun. Its patients must not drop out of the count.
fn closed_during(closed: &Incident, open: &Incident, entries: &EntriesByIncident, ledger: &Ledger) -> bool {
    let mut closings =
        closed.members.iter().filter_map(|member| entries.get(member)).flat_map(|entries| entries.closings(ledger));
    open.order.and_then(|(_, opening)| ledger.event(opening)).is_some_and(|opening| {
        closings.all(|closing| closing.at.since(opening.at) > 0 && !ledger.saw(opening.id, closing.id))
    })
}

/// False where a closed incident with these times cannot be one with a namesake that was opened then.
pub(crate) fn may_have_met(closed: Span, opening: Timestamp) -> bool {
    closed.last.since(opening) > 0 && closed.is_near(opening)
}

/// Ignores case and punctuation, unless the name is nothing else.
pub(crate) fn name_key(name: &str) -> String {
    Some(comparable(name)).filter(|key| !key.is_empty()).unwrap_or_else(|| name.trim().to_owned())
}
