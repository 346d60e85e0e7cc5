//! From a person's command to the facts that it records, or to a refusal that says what to do.

mod boarding;
mod care;
mod command;
mod command_post;
mod control;
mod control_desk;
mod drill;
mod incident;
mod limits;
mod mutual_aid;
mod network;
mod paper;
mod radio_copy;
mod region;
mod transport;
mod triage;
mod undo;
mod writing;

use std::sync::Arc;

pub use boarding::Boarding;
pub use command::{Command, Order};
pub use control_desk::Assignment;
pub use paper::{PaperLine, PaperNews};
pub use writing::Writing;

use crate::{
    Details, EntryId, Fact, Incident, IncidentId, Particulars, Patient, PatientFact, PatientId, PerTarp, Picture, Plan,
    Scope, StationId, Timestamp, words::quoted,
};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

impl Refusal {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

/// What a decision needs from outside the picture.
pub struct Context<'a> {
    pub station: StationId,
    /// Fresh for each command: the id of whatever it creates.
    pub random: [u8; 16],
    /// The built-in plans.
    pub plans: &'a [Arc<Plan>],
    pub person: Option<&'a str>,
}

/// A fact to record, with the entries that it must be known to have seen.
#[derive(Clone, Debug)]
pub struct Draft {
    pub scope: Scope,
    pub fact: Fact,
    pub after: Vec<EntryId>,
    /// When it happened, for a copy of something recorded elsewhere.
    pub at: Option<Timestamp>,
}

impl Draft {
    pub fn new(scope: Scope, fact: Fact, after: Vec<EntryId>) -> Self {
        Self { scope, fact, after, at: None }
    }
}

/// No drafts means that the picture already says so.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    pub incident: Option<IncidentId>,
    pub drafts: Vec<Draft>,
}

impl Decision {
    pub fn can_be_undone(&self) -> bool {
        self.drafts.iter().all(|draft| draft.fact.can_be_undone())
    }
}

impl Order {
    pub fn new(command: Command) -> Self {
        Self { incident: None, at: None, by: None, command }
    }

    /// Who is acting: the signed-in account, or else the name given, checked.
    pub fn person(&self, account: Option<String>) -> Result<Option<String>, Refusal> {
        account.map_or_else(|| Self::checked_name(self.by.as_deref()), |account| Ok(Some(account)))
    }

    pub fn checked_name(name: Option<&str>) -> Result<Option<String>, Refusal> {
        limits::optional("name", name, limits::NAME_CHARACTERS)
    }
}

impl Picture {
    pub fn decide(&self, order: Order, context: &Context) -> Result<Decision, Refusal> {
        let name = order.incident.as_deref();
        match order.command {
            Command::OpenIncident { plan, nature, location, lat, lon, zone, drill, pre_alert, estimate } => {
                let particulars =
                    Particulars { name: order.incident, nature, location, lat, lon, zone, estimate, pre_alert };
                self.open(&plan, particulars, drill.unwrap_or(false), context)
            }
            Command::StartDrill { scenario, plan, positions, plays_control, plays_hospitals } => {
                let plays = [plays_control, plays_hospitals].map(|plays| plays.unwrap_or(true));
                self.start_drill(&scenario, &plan, order.incident, &positions.unwrap_or_default(), plays, context)
            }
            Command::NameControl { name } => self.name_control(&name, context.station),
            Command::Revoke { station } => self.revoke(station, context.station),
            Command::ReportStatus { hospital, status } => self.report_status(&hospital, &status, context),
            Command::PollBeds { hospitals } => self.poll_beds(&hospitals, context),
            Command::ReportBeds { hospital, beds } => self.report_beds(&hospital, beds, context),
            Command::Announce { hospitals, text } => self.announce(&hospitals, &text, context),
            Command::Undo { entries } => self.correction(&entries, true, context),
            Command::Restore { entries } => self.correction(&entries, false, context),
            command => {
                let incident =
                    self.find_incident(name.ok_or_else(|| Refusal::new("Say which incident this belongs to."))?)?;
                let incident = match &command {
                    Command::Receive { hospital, tag: Some(tag), .. } => {
                        self.incident_at_door(incident, tag, hospital).unwrap_or(incident)
                    }
                    _ => incident,
                };
                // On an incident opened twice, write under the id that was asked for, in case they are separated.
                let home =
                    name.and_then(IncidentId::parse).filter(|id| incident.members.contains(id)).unwrap_or(incident.id);
                let mut desk = Desk { picture: self, incident, home, context, drafts: Vec::new() };
                desk.carry_out(command)?;
                Ok(Decision { incident: Some(home), drafts: desk.drafts })
            }
        }
    }

    /// The patients that a decision is about.
    pub fn patients_in(&self, decision: &Decision) -> Vec<PatientId> {
        let about = decision.drafts.iter().filter_map(|draft| {
            let fact = match &draft.fact {
                Fact::Undone(target) | Fact::Restored(target) => &self.ledger.event(*target)?.fact,
                fact => fact,
            };
            let (Fact::Patient(key, _), Scope::Incident(incident)) = (fact, draft.scope) else { return None };
            Some(
                self.incident(incident)
                    .and_then(|incident| incident.patient(key))
                    .map_or(key, |patient| &patient.id)
                    .clone(),
            )
        });
        let mut patients: Vec<PatientId> = about.collect();
        let mut named = std::collections::HashSet::new();
        patients.retain(|patient| named.insert(patient.clone()));
        patients
    }

    /// What a decision did, for the line that says "Saved".
    pub fn decision_in_words(&self, decision: &Decision, station: StationId) -> String {
        let by_control = self.control() == Some(station);
        match decision.drafts.first().map(|draft| &draft.fact) {
            // One of the two labels is about to go, so both are given.
            Some(Fact::Patient(key, PatientFact::Merged { with })) => {
                format!("{} and {} merged as one person", key.called(), with.called())
            }
            Some(fact) => self.in_words(fact, by_control),
            None => "No change".to_owned(),
        }
    }
}

/// One command being worked out against one incident.
struct Desk<'a> {
    picture: &'a Picture,
    incident: &'a Incident,
    home: IncidentId,
    context: &'a Context<'a>,
    drafts: Vec<Draft>,
}

impl<'a> Desk<'a> {
    fn carry_out(&mut self, command: Command) -> Result<(), Refusal> {
        match command {
            Command::DescribeIncident { name, nature, location, estimate, lat, lon, zone } => self
                .describe_incident(Particulars { name, nature, location, estimate, lat, lon, zone, pre_alert: None }),
            Command::ShareIncident { with } => self.share(&with),
            Command::HandOver { to } => self.pass_control(&to),
            Command::TakeControl {} => self.pass_control(&self.context.station.to_string()),
            Command::CloseIncident {} => self.close(),
            Command::ReopenIncident {} => self.reopen(),
            Command::MergeIncident { with } => self.merge_incident(&with),
            Command::SeparateIncident { from } => self.separate_incident(&from),
            Command::Tag { tag, category, age, sex, name, injury, burn, family, findings } => self.tag(
                &tag,
                category,
                findings,
                Details { age, sex, name, injury, burn, family, ..Details::default() },
            ),
            Command::Ribbon { category, age, sex, injury, burn, findings } => {
                let key = PatientId::ribbon(self.context.random);
                self.triage(&key, category, findings)?;
                self.describe(&key, Details { age, sex, injury, burn, ..Details::default() })
            }
            Command::Retriage { tag, category, findings } => self.triage(&self.known(&tag)?.0, category, findings),
            Command::Describe {
                tag,
                age,
                sex,
                name,
                injury,
                burn,
                family,
                contamination,
                trauma_step,
                criteria,
                found_at,
            } => {
                let details =
                    Details { age, sex, name, injury, burn, family, contamination, trauma_step, criteria, found_at };
                self.describe(&self.known(&tag)?.0, details)
            }
            Command::LinkFamily { tag, with } => self.link_family(&tag, &with),
            Command::Vitals { tag, vitals } => self.vitals(&tag, vitals),
            Command::Treat { tag, treatment, note } => self.treat(&tag, treatment, note),
            Command::CrewRecord { tag, record } => self.crew_record(&tag, &record),
            Command::Reorder { tag, place } => self.reorder(&tag, place),
            Command::ReplaceTag { tag, new_tag, category, reason } => {
                self.replace_tag(&tag, &new_tag, category, reason)
            }
            Command::Merge { tag, with } => self.merge(&tag, &with),
            Command::KeepApart { tag, from } => {
                self.about(&self.known(&tag)?.0, PatientFact::Distinct { from: self.known(&from)?.0 })
            }
            Command::Split { tag, station } => self.split(&tag, station),
            Command::Settle { tag, cause } => self.settle(&tag, cause),
            Command::Move { tag, area } => self.about(&self.known(&tag)?.0, PatientFact::Moved(area)),
            Command::CountTarps { immediate, delayed, minor } => {
                self.note(Fact::TarpsCounted(limits::heads("head count", PerTarp { immediate, delayed, minor })?))
            }
            Command::RequestDestination { tags, unit, mode } => self.request(&tags, unit, mode),
            Command::AssignDestination { tags, hospital } => self.assign(&tags, &hospital),
            Command::ReportCapacity { hospital, immediate, delayed, minor } => {
                self.report_capacity(&hospital, PerTarp { immediate, delayed, minor })
            }
            Command::StageUnit { unit, mode, agency, kind } => self.stage_unit(&unit, mode, agency, kind),
            Command::LeaveStaging { unit } => self.note(Fact::UnitLeftStaging { unit: self.unit(&unit, None)?.0 }),
            Command::Divert { tags, hospital, eta_minutes, reason } => {
                self.divert(&tags, &hospital, eta_minutes, reason)
            }
            Command::Load { tags, unit, hospital, mode } => self.load(&tags, &unit, mode, hospital),
            Command::Depart { tags, unit, hospital, mode, eta_minutes } => {
                self.depart(&tags, &unit, mode, hospital, eta_minutes)
            }
            Command::Arrive { tag, hospital } => {
                self.about(&self.incident.key(&tag)?, PatientFact::Arrived { hospital: self.hospital(&hospital)? })
            }
            Command::Release { tag, disposition, reason, record } => self.release(&tag, disposition, reason, record),
            Command::TakePositions { positions } => self.take_positions(&positions),
            Command::Post { kind, name, value } => self.post(kind, &name, &value),
            Command::CheckTask { task, done } => self.check_task(&task, done),
            Command::RequestResource { kind, item, quantity } => self.resource(kind, &item, quantity, false),
            Command::ReceiveResource { kind, item, quantity } => self.resource(kind, &item, quantity, true),
            Command::Advise { call, tags } => self.advise(call, &tags.unwrap_or_default()),
            Command::Answer { form, hospital, answers } => self.answer(&form, hospital, answers),
            Command::Note { text } => self.log_note(&text),
            Command::AssignEach { assignments } => self.assign_each(&assignments),
            Command::SeeRequests { tags } => self.see_requests(&tags),
            Command::PollCapacity { hospitals } => self.poll_capacity(&hospitals),
            Command::ReportTeams { hospital, immediate, delayed, minor } => self.report_capacity(
                &hospital,
                PerTarp { immediate, delayed, minor }.patients_for(self.incident.plan.polls.teams)?,
            ),
            Command::OutsideAmbulance { hospital, category } => self.outside_ambulance(&hospital, category),
            Command::SetTravel { hospital, mode, minutes } => self.set_travel(&hospital, mode, minutes),
            Command::AddSite { name, lat, lon, immediate, delayed, minor } => {
                self.add_site(&name, lat, lon, PerTarp { immediate, delayed, minor })
            }
            Command::Acknowledge { tags, hospital } => self.acknowledge(&tags, &hospital),
            Command::Receive { hospital, tag, category } => self.receive(tag.as_deref(), &hospital, category),
            Command::AtHospital { tag, hospital, category, outcome, name, age, sex } => {
                self.at_hospital(tag, &hospital, category, outcome, Details { name, age, sex, ..Details::default() })
            }
            Command::SendBulletin { bulletin } => self.as_control(Fact::BulletinSent(bulletin)),
            Command::Escalate { to, note } => self.as_control(Fact::Escalated {
                to,
                note: limits::optional("note", note.as_deref(), limits::NOTE_CHARACTERS)?,
            }),
            Command::ReportStatus { .. }
            | Command::PollBeds { .. }
            | Command::ReportBeds { .. }
            | Command::Announce { .. }
            | Command::Undo { .. }
            | Command::Restore { .. }
            | Command::OpenIncident { .. }
            | Command::StartDrill { .. }
            | Command::NameControl { .. }
            | Command::Revoke { .. } => Err(Refusal::new("That is not done within an incident.")),
        }
    }

    /// A counted patient, with the key that was used for them.
    fn known(&self, id_or_tag: &str) -> Result<(PatientId, &'a Patient), Refusal> {
        let key = self.incident.key(id_or_tag)?;
        if let Some(patient) = self.incident.patient(&key).filter(|patient| !patient.undone) {
            return Ok((key, patient));
        }
        let similar = key.tag().and_then(|tag| self.incident.ending_in(&tag).first()?.tags.last().cloned());
        let hint =
            similar.map_or("Tag the patient first".to_owned(), |tag| format!("Give the whole tag, such as {tag}"));
        Err(Refusal::new(format!("No patient has the tag {} in this incident. {hint}.", quoted(id_or_tag))))
    }

    /// Records a fact about a patient, as seen after everything known of them.
    fn about(&mut self, key: &PatientId, fact: PatientFact) -> Result<(), Refusal> {
        let linked = fact.links_to();
        let patients = [Some(key), linked.as_ref()].into_iter().flatten().filter_map(|key| self.incident.patient(key));
        let events: Vec<_> = patients.flat_map(|patient| &patient.events).collect();
        let scope = events.first().map_or(Scope::Incident(self.home), |first| first.scope);
        let after = events.iter().map(|event| event.id).collect();
        self.drafts.push(Draft::new(scope, Fact::Patient(key.clone(), fact), after));
        Ok(())
    }

    /// Records a fact about the scene as a whole.
    fn note(&mut self, fact: Fact) -> Result<(), Refusal> {
        self.drafts.push(Draft::new(Scope::Incident(self.home), fact, Vec::new()));
        Ok(())
    }
}
