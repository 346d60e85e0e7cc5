//! Incidents, and which of them are one incident opened twice.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    sync::Arc,
};

use super::{Event, Ledger, Patient, Picture, ledger::Turn, radio_id, roster::Roster};
use crate::{
    Counts, EntryId, Fact, IncidentId, Level, LogId, Particulars, PatientId, Plan, Refusal, Scope, Tag, Timestamp,
    words::{comparable, quoted},
};

/// The entries written under one incident's id.
#[derive(Default)]
pub(crate) struct Filed {
    pub logs: BTreeSet<LogId>,
    pub defining: Vec<Arc<Event>>,
    pub patients: Vec<Arc<Event>>,
    /// Sharing, and passes of control.
    pub region: Vec<Arc<Event>>,
    /// All that names each unit, by its comparable name.
    pub units: HashMap<String, Vec<Arc<Event>>>,
    /// Head counts, units, positions and the rest.
    pub scene: Vec<Arc<Event>>,
}

impl Filed {
    pub(super) fn file(&mut self, event: &Arc<Event>) {
        self.logs.insert(event.id.0);
        if let Some((unit, ..)) = super::units::unit_named(&event.fact) {
            self.units.entry(comparable(unit)).or_default().push(event.clone());
        }
        match &event.fact {
            Fact::Patient(..) => self.patients.push(event.clone()),
            Fact::Undone(_) | Fact::Restored(_) => {}
            fact if fact.defines_incident() => self.defining.push(event.clone()),
            fact if fact.is_regional() => self.region.push(event.clone()),
            _ => self.scene.push(event.clone()),
        }
    }

    pub fn openings(&self) -> impl Iterator<Item = &Arc<Event>> {
        self.defining.iter().filter(|event| matches!(event.fact, Fact::Opened { .. }))
    }

    pub fn closings<'a>(&'a self, ledger: &'a Ledger) -> impl Iterator<Item = &'a Event> {
        self.defining
            .iter()
            .map(AsRef::as_ref)
            .filter(|event: &&Event| event.fact == Fact::Closed && ledger.counts(event))
    }
}

pub struct Incident {
    pub id: IncidentId,
    /// More than one when it was opened twice.
    pub members: Vec<IncidentId>,
    pub particulars: Particulars,
    /// Empty until the entry that opened the incident arrives.
    pub plan: Arc<Plan>,
    pub drill: bool,
    pub closed: bool,
    pub opened_at: Option<Timestamp>,
    /// Members that are here only by their name, until a person says so.
    pub(crate) unconfirmed: Vec<IncidentId>,
    pub(crate) order: Option<Turn>,
    pub(crate) roster: Roster,
}

impl Incident {
    pub fn name(&self) -> &str {
        self.particulars.name.as_deref().unwrap_or("Unnamed incident")
    }

    /// Everyone who is counted, in no order.
    pub fn patients(&self) -> impl Iterator<Item = &Patient> {
        self.roster.patients().filter(|patient| !patient.undone)
    }

    pub(crate) fn counts(&self) -> Counts {
        self.patients().map(|patient| patient.category).collect()
    }

    /// How many patients there are thought to be: the count, or an estimate that it has not yet reached.
    pub(crate) fn expected(&self) -> u32 {
        u32::try_from(self.patients().count()).unwrap_or(u32::MAX).max(self.particulars.estimate.unwrap_or(0))
    }

    /// A warning is one no longer once it has a patient.
    pub(crate) fn is_pre_alert(&self) -> bool {
        self.particulars.pre_alert == Some(true) && self.patients().next().is_none()
    }

    pub(crate) fn level(&self) -> Option<&Level> {
        self.plan.level(self.counts(), self.expected())
    }

    /// In the order of first mention.
    pub fn in_turn(&self) -> Vec<&Patient> {
        self.in_turn_among(|_| true)
    }

    pub(crate) fn in_turn_among(&self, is_wanted: impl Fn(&Patient) -> bool) -> Vec<&Patient> {
        let mut patients: Vec<&Patient> = self.patients().filter(|patient| is_wanted(patient)).collect();
        patients.sort_by_cached_key(|patient| patient.turn);
        patients
    }

    pub fn by_priority(&self) -> Vec<&Patient> {
        self.by_priority_among(|_| true)
    }

    pub(crate) fn by_priority_among(&self, is_wanted: impl Fn(&Patient) -> bool) -> Vec<&Patient> {
        let mut patients: Vec<&Patient> = self.patients().filter(|patient| is_wanted(patient)).collect();
        patients.sort_by_cached_key(|patient| patient.priority());
        patients
    }

    /// Counted patients and undone ones that changed after `revision`.
    pub fn changed_since(&self, revision: u64) -> impl Iterator<Item = &Patient> {
        self.roster.patients().filter(move |patient| patient.revision > revision)
    }

    /// The key that a patient's id or a whole tag stands for, whether or not anyone is recorded under it.
    pub fn key(&self, id_or_tag: &str) -> Result<PatientId, Refusal> {
        let id = PatientId::verbatim(id_or_tag);
        if self.roster.patient(&id).is_some() { Ok(id) } else { Ok((&Tag::parse(id_or_tag)?).into()) }
    }

    /// The patient under `key`, even if all that was recorded of them is undone.
    pub fn patient(&self, key: &PatientId) -> Option<&Patient> {
        self.roster.patient(key)
    }

    /// Patients with a tag that ends in `tag`, at least four characters long. These are found, never merged.
    pub(crate) fn ending_in(&self, tag: &Tag) -> Vec<&Patient> {
        self.roster.ending_in(tag)
    }

    /// Those of whose tags this would be the end, were it not too short to find anyone by.
    pub(crate) fn ending_in_too_few(&self, tag: &Tag) -> Vec<&Patient> {
        let is_short = |tag: &Tag| tag.as_str().chars().count() < radio_id::LENGTH;
        let ends = |own: &Tag| is_short(tag) && !is_short(own) && own.as_str().ends_with(tag.as_str());
        self.by_priority_among(|patient| patient.tags.iter().any(ends))
    }

    /// Where this incident's capacity reports are. A drill's, and a guest's, never touch another incident's figures.
    pub(crate) fn capacity_scopes(&self) -> Vec<Scope> {
        self.members.iter().copied().map(Scope::Incident).chain((!self.drill).then_some(Scope::Network)).collect()
    }

    fn fold(members: &[IncidentId], filed: &BTreeMap<IncidentId, Filed>, ledger: &Ledger) -> Option<Self> {
        let files = || members.iter().filter_map(|member| filed.get(member));
        let mut events: Vec<&Event> = files().flat_map(|filed| &filed.defining).map(AsRef::as_ref).collect();
        events.retain(|event| ledger.counts(event));
        events.sort_unstable_by_key(|event| event.turn());
        let mut incident = Self {
            id: *members.first()?,
            members: members.to_vec(),
            particulars: Particulars::default(),
            plan: Arc::default(),
            drill: false,
            closed: files().all(|filed| filed.closings(ledger).next().is_some()),
            opened_at: None,
            unconfirmed: Vec::new(),
            order: None,
            roster: Roster::default(),
        };
        let mut sites = Vec::new();
        for event in events {
            match (&event.fact, event.scope) {
                (Fact::Opened { plan, drill }, Scope::Incident(id)) if incident.order.is_none() => {
                    (incident.id, incident.plan, incident.drill) = (id, plan.clone(), *drill);
                    (incident.opened_at, incident.order) = (Some(event.at), Some(event.turn()));
                }
                (Fact::Described(particulars), _) => incident.particulars = particulars.over(incident.particulars),
                (Fact::SiteAdded(site), _) => sites.push(site),
                _ => {}
            }
        }
        for site in sites {
            if incident.plan.hospital(&site.name).is_err() {
                Arc::make_mut(&mut incident.plan).hospitals.push((**site).clone());
            }
        }
        Some(incident)
    }
}

/// What people have said about pairs of incidents: true for "one incident". In a race they stay apart.
pub(super) fn rulings(filed: &BTreeMap<IncidentId, Filed>, ledger: &Ledger) -> BTreeMap<[IncidentId; 2], bool> {
    let mut said: BTreeMap<[IncidentId; 2], Vec<&Event>> = BTreeMap::new();
    for (id, filed) in filed {
        for event in &filed.defining {
            if let Fact::Joined { with: other } | Fact::Separated { from: other } = event.fact
                && ledger.counts(event)
            {
                said.entry(pair(*id, other)).or_default().push(event);
            }
        }
    }
    let joined = |events| ledger.unreplaced(events).iter().all(|event| matches!(event.fact, Fact::Joined { .. }));
    said.into_iter().map(|(pair, events)| (pair, joined(events))).collect()
}

pub(super) fn pair(one: IncidentId, other: IncidentId) -> [IncidentId; 2] {
    [one.min(other), one.max(other)]
}

/// Incidents are one when a person says so. Open ones with the same name and plan are one until a person says not,
/// as the same tag is one patient: two half-counts under one name would mislead more than the rare namesake.
pub(super) fn group(filed: &BTreeMap<IncidentId, Filed>, ledger: &Ledger) -> Vec<Incident> {
    let rulings = rulings(filed, ledger);
    let mut groups: BTreeMap<IncidentId, BTreeSet<IncidentId>> = filed.keys().map(|id| (*id, [*id].into())).collect();
    for [one, other] in rulings.iter().filter(|(_, joined)| **joined).map(|(pair, _)| pair) {
        if let (Some(first), Some(second)) = (groups.get(one), groups.get(other)) {
            let both = first | second;
            groups.extend(both.iter().map(|member| (*member, both.clone())));
        }
    }
    let distinct = groups.iter().filter(|(id, members)| members.first() == Some(id));
    let mut confirmed: Vec<Incident> = distinct
        .filter_map(|(_, members)| Incident::fold(&Vec::from_iter(members.iter().copied()), filed, ledger))
        .collect();
    confirmed.sort_by_key(|incident| (incident.order, incident.id));

    let mut incidents: Vec<Incident> = Vec::new();
    let mut namesakes: HashMap<(String, String, bool), Vec<usize>> = HashMap::new();
    for incident in confirmed {
        if let Some(name) =
            incident.particulars.name.as_deref().filter(|_| !incident.closed && incident.order.is_some())
        {
            let alike = namesakes.entry((name_key(name), incident.plan.id.clone(), incident.drill)).or_default();
            let kept_apart = |other: &Incident| {
                other
                    .members
                    .iter()
                    .any(|one| incident.members.iter().any(|two| rulings.contains_key(&pair(*one, *two))))
            };
            if let Some(first) =
                alike.iter().find(|index| !kept_apart(&incidents[**index])).map(|index| &mut incidents[*index])
            {
                let members = [first.members.as_slice(), &incident.members].concat();
                let unconfirmed = [first.unconfirmed.as_slice(), &[incident.id]].concat();
                if let Some(both) = Incident::fold(&members, filed, ledger) {
                    *first = Incident { unconfirmed, ..both };
                }
                continue;
            }
            alike.push(incidents.len());
        }
        incidents.push(incident);
    }
    incidents
}

/// Ignores case and punctuation, unless the name is nothing else.
fn name_key(name: &str) -> String {
    Some(comparable(name)).filter(|key| !key.is_empty()).unwrap_or_else(|| name.trim().to_owned())
}

/// Done after closing as a rule, so it is never late.
fn is_paperwork(event: &Event) -> bool {
    matches!(event.fact, Fact::Answered { .. }) || event.fact.is_regional()
}

impl Picture {
    /// Open incidents first.
    pub(crate) fn named(&self, name: &str) -> Vec<&Incident> {
        let wanted = name_key(name);
        let mut incidents = self.incidents();
        incidents.retain(|incident| name_key(incident.name()) == wanted);
        incidents
    }

    /// By id, or by name: the open incident of that name, else the last one.
    pub fn find_incident(&self, name_or_id: &str) -> Result<&Incident, Refusal> {
        if let Some(incident) = IncidentId::parse(name_or_id).and_then(|id| self.incident(id)) {
            return Ok(incident);
        }
        // Closed incidents are only looked through when no open one has the name.
        let wanted = name_key(name_or_id);
        let open = super::in_order(self.open_incidents().filter(|incident| name_key(incident.name()) == wanted));
        match if open.is_empty() { self.named(name_or_id) } else { open }.as_slice() {
            [first, second, ..] if !second.closed => Err(Refusal::new(format!(
                "More than one open incident is named {}. Give its id instead, such as {} or {}.",
                quoted(name_or_id),
                first.id,
                second.id
            ))),
            [incident, ..] => Ok(incident),
            [] => {
                let open: Vec<String> =
                    self.open_incidents().take(10).map(|incident| quoted(incident.name())).collect();
                let hint =
                    if open.is_empty() { "None is open".to_owned() } else { format!("Open here: {}", open.join(", ")) };
                Err(Refusal::new(format!("There is no incident {} on this station. {hint}.", quoted(name_or_id))))
            }
        }
    }

    /// Whether `event` is news about the scene that whoever closed the incident had not seen.
    pub(crate) fn came_after_closing(&self, event: &Event) -> bool {
        let Scope::Incident(id) = event.scope else { return false };
        let (Some(incident), Some(filed)) = (self.incident(id), self.filed.get(&id)) else { return false };
        // The Control Facility and the hospitals carry on with their own records after the scene has cleared.
        let is_aftercare = self.ledger.by_control(event) && event.fact.follows_the_scene();
        incident.closed
            && !event.fact.defines_incident()
            && !is_paperwork(event)
            && !self.ledger.stand_ins.has_lapsed(event)
            && !is_aftercare
            && !filed.closings(&self.ledger).any(|closing| self.ledger.saw(closing.id, event.id))
    }

    /// Open incidents, and closed ones with news that nobody has reviewed: a late request must not go unseen.
    pub fn current_incidents(&self) -> Vec<&Incident> {
        super::in_order(self.current.iter().filter_map(|id| self.incidents.get(id)))
    }

    /// Closed, with nothing since that anyone should look at.
    pub fn is_over(&self, incident: &Incident) -> bool {
        let logs = self.files(incident).flat_map(|filed| &filed.logs);
        let mut last = logs.filter_map(|log| self.ledger.events(*log).iter().rfind(|event| !is_paperwork(event)));
        incident.closed && !last.any(|event| !self.ledger.is_held(event) && self.came_after_closing(event))
    }

    pub(crate) fn last_of_each_log<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Arc<Event>> {
        self.files(incident).flat_map(|filed| &filed.logs).filter_map(|log| self.ledger.events(*log).last())
    }

    /// What an entry must come after, to have seen all of an incident.
    pub(crate) fn heads_in(&self, incident: &Incident) -> Vec<EntryId> {
        self.last_of_each_log(incident).map(|head| head.id).collect()
    }

    pub(crate) fn files<'a>(&'a self, incident: &'a Incident) -> impl Iterator<Item = &'a Filed> {
        incident.members.iter().filter_map(|member| self.filed.get(member))
    }
}
