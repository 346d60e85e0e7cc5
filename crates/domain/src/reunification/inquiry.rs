//! A family's inquiry. It is the Control Facility's own record and no entry, since every tablet holds those. Its matches
//! are worked out whenever it is looked at, and only what a person decided is kept.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    candidates::{self, Candidate, MOST_SHOWN, Match, Register},
    disclosure,
    sought::Sought,
};
use crate::{
    command::limits,
    incident::Incident,
    log::id::IncidentId,
    patient::{Patient, tag::PatientId},
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    words::comparable,
};

pub const MOST_OPEN: usize = 2_000;

/// This is the stored format too.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Inquiry {
    number: u32,
    recorded: Signed,
    asking: Inquirer,
    sought: Sought,
    verdicts: Vec<Verdict>,
    closed: Option<Signed>,
}

/// Who asks, and how to reach them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct Inquirer {
    pub name: String,
    pub relation: Option<String>,
    pub contact: String,
    pub note: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Signed {
    pub by: String,
    pub at: Timestamp,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Verdict {
    incident: IncidentId,
    patient: PatientId,
    /// Of the record that counted them. A tag's number may turn out to be a slip, and someone else's.
    first_seen_at: Timestamp,
    is_them: bool,
    /// What was decided before a patient was withheld does not excuse the office from looking.
    was_withheld: bool,
    signed: Signed,
}

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum InquiryChange {
    Correct {
        sought: Sought,
        asking: Inquirer,
    },
    /// Whether that patient is the one. None takes back what was said.
    Decide {
        incident: IncidentId,
        patient: PatientId,
        is_them: Option<bool>,
    },
    Close {},
    Reopen {},
}

/// Who is looking, and when.
pub struct Inquiring<'a> {
    pub picture: &'a Picture,
    /// Of the office that the plan names, which alone is shown the dead and those who are not to be disclosed.
    pub is_next_of_kin: bool,
    pub signed: Signed,
}

/// It names no patient and no caller, so it can be kept current without each look being logged.
#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct InquiryLine {
    pub number: u32,
    pub at: Timestamp,
    pub name: Option<String>,
    pub description: String,
    pub is_closed: bool,
    pub is_confirmed: bool,
    /// Matches on which nobody has decided.
    pub to_check: usize,
    /// Those of them that are withheld from everyone else.
    pub referred: usize,
    /// Changes when its page would.
    pub stamp: u32,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct InquiryPage {
    pub number: u32,
    pub recorded: Signed,
    pub closed: Option<Signed>,
    pub asking: Inquirer,
    pub sought: Sought,
    pub description: String,
    /// The confirmed one first, then the likeliest, and last those ruled out.
    pub matches: Vec<Considered>,
    pub more: usize,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Considered {
    #[serde(flatten)]
    pub candidate: Candidate,
    pub is_them: Option<bool>,
    pub decided: Option<Signed>,
    /// Other inquiries that this patient has been confirmed for, so that two families are not sent to one child.
    pub also_for: Vec<(u32, Option<String>)>,
}

impl Inquirer {
    fn checked(self) -> Result<Self, Refusal> {
        Ok(Self {
            name: limits::name("name of who is asking", &self.name)?,
            relation: limits::optional("relation", self.relation.as_deref(), limits::NAME_CHARACTERS)?,
            contact: limits::name("way to reach them", &self.contact)?,
            note: limits::optional("note", self.note.as_deref(), limits::NOTE_CHARACTERS)?,
        })
    }
}

impl<'a> Inquiring<'a> {
    fn may_see(&self, incident: IncidentId, patient: &PatientId) -> Option<(&'a Incident, &'a Patient)> {
        let incident = self.picture.incident(incident)?;
        let patient = incident.patient(patient).filter(|patient| disclosure::is_real(incident, patient))?;
        (self.is_next_of_kin || !self.is_withheld(incident, patient)).then_some((incident, patient))
    }

    fn is_withheld(&self, incident: &Incident, patient: &Patient) -> bool {
        !disclosure::may_be_told(self.picture, incident, patient)
    }

    /// Whom it confirms, if it does, they are still that person, and this reader may know.
    fn confirmed(&self, verdict: &Verdict) -> Option<(&'a Incident, &'a Patient)> {
        let seen = self.may_see(verdict.incident, &verdict.patient);
        seen.filter(|(incident, patient)| verdict.is_them && verdict.is_of(self.picture, incident, patient))
    }

    /// The patients who could be sought by any of these.
    fn register<'b>(&self, all: impl Iterator<Item = &'b Inquiry> + Clone) -> Register<'a> {
        let is_wanted = |closed, opened| {
            all.clone().any(|one| candidates::is_about(closed, opened, one.recorded.at, self.signed.at))
        };
        Register::of(self.picture, is_wanted, self.is_next_of_kin)
    }
}

impl Inquiry {
    /// `all` is every inquiry so far. The same caller asking again for the same person is refused, with its number.
    pub fn new(all: &[Self], sought: Sought, asking: Inquirer, signed: Signed) -> Result<Self, Refusal> {
        let (sought, asking) = (sought.checked(signed.at)?, asking.checked()?);
        let words = |sought: &Sought| {
            let mut words = Vec::from_iter(
                sought
                    .name
                    .iter()
                    .flat_map(|name| name.split([' ', ',']))
                    .map(|word| comparable(&deunicode::deunicode(word))),
            );
            words.retain(|word| !word.is_empty());
            words.sort();
            words
        };
        let mut open = all.iter().filter(|other| other.closed.is_none());
        if open.clone().count() >= MOST_OPEN {
            return Err(Refusal::new(format!("{MOST_OPEN} inquiries are open. Close some first.")));
        }
        let is_same = |other: &&Self| {
            comparable(&other.asking.contact) == comparable(&asking.contact)
                && words(&other.sought) == words(&sought)
                && (sought.name.is_some() || other.sought == sought)
        };
        if let Some(same) = open.find(is_same) {
            return Err(Refusal::new(format!("This is inquiry {} already. Open that one to add to it.", same.number)));
        }
        let number = all.iter().map(|other| other.number).max().unwrap_or(0).saturating_add(1);
        Ok(Self { number, recorded: signed, asking, sought, verdicts: Vec::new(), closed: None })
    }

    pub fn number(&self) -> u32 {
        self.number
    }

    pub fn sought(&self) -> &Sought {
        &self.sought
    }

    /// Returns what was done, for the log. An administrator reads that, so the office's decisions all read alike.
    pub fn change(&mut self, change: InquiryChange, inquiring: &Inquiring) -> Result<String, Refusal> {
        let (signed, number) = (inquiring.signed.clone(), self.number);
        match change {
            InquiryChange::Correct { sought, asking } => {
                (self.sought, self.asking) = (sought.checked(signed.at)?, asking.checked()?);
                Ok(format!("Changed inquiry {number}"))
            }
            InquiryChange::Close {} | InquiryChange::Reopen {} if inquiring.is_next_of_kin => {
                Err(Refusal::new("Leave it as it is: to change that would tell the others what you have found."))
            }
            InquiryChange::Close {} => Ok(format!("Closed inquiry {number}")).inspect(|_| self.closed = Some(signed)),
            InquiryChange::Reopen {} => Ok(format!("Reopened inquiry {number}")).inspect(|_| self.closed = None),
            InquiryChange::Decide { incident, patient, is_them } => {
                let gone = || Refusal::new("That patient is not among those listed. Look at the inquiry again.");
                let (of, one) = inquiring.may_see(incident, &patient).ok_or_else(gone)?;
                let (picture, was_withheld) = (inquiring.picture, inquiring.is_withheld(of, one));
                // The office cannot take back the others' mistake without telling them, so that does not stop it.
                let is_other = |verdict: &Verdict| {
                    let other = inquiring.confirmed(verdict).filter(|_| !verdict.is_of(picture, of, one));
                    other.is_some_and(|(incident, other)| !was_withheld || inquiring.is_withheld(incident, other))
                };
                if is_them == Some(true) && self.verdicts.iter().any(is_other) {
                    return Err(Refusal::new(
                        "Another patient has been confirmed for this inquiry. Take that back first.",
                    ));
                }
                self.verdicts.retain(|verdict| !verdict.is_of(picture, of, one));
                self.verdicts.extend(is_them.map(|is_them| Verdict {
                    incident,
                    patient,
                    first_seen_at: one.first_seen_at,
                    is_them,
                    was_withheld,
                    signed,
                }));
                let verb = is_them
                    .map_or("Took back a decision on", |is_them| if is_them { "Confirmed" } else { "Ruled out" });
                Ok(match inquiring.is_next_of_kin {
                    false => format!("{verb} {}, {}, for inquiry {number}", one.label, of.name()),
                    true => format!("Worked on inquiry {number}"),
                })
            }
        }
    }

    fn is_about(&self, incident: &Incident, inquiring: &Inquiring) -> bool {
        candidates::is_about(incident.closed, incident.opened_at, self.recorded.at, inquiring.signed.at)
    }

    /// If two who were decided on have since been merged, the confirmation stands.
    fn verdict_on(&self, picture: &Picture, one: &Match) -> Option<&Verdict> {
        self.verdicts
            .iter()
            .filter(|verdict| verdict.is_of(picture, one.incident, one.patient))
            .max_by_key(|verdict| verdict.is_them)
    }

    fn matches<'a>(&self, register: &Register<'a>, inquiring: &Inquiring<'a>) -> Vec<(Match<'a>, Option<&Verdict>)> {
        let mut all = register.matches(&self.sought, |incident| self.is_about(incident, inquiring));
        let picture = inquiring.picture;
        for verdict in &self.verdicts {
            let chosen = inquiring.confirmed(verdict);
            let unlisted = chosen.filter(|_| !all.iter().any(|one| verdict.is_of(picture, one.incident, one.patient)));
            all.extend(unlisted.map(|(incident, patient)| Match::by_choice(incident, patient)));
        }
        let decided = |one: Match<'a>| {
            let is_withheld = inquiring.is_withheld(one.incident, one.patient);
            let is_news = |verdict: &&Verdict| verdict.is_them && is_withheld && !verdict.was_withheld;
            let verdict = self.verdict_on(picture, &one).filter(|verdict| !is_news(verdict));
            (one, verdict)
        };
        let mut all = Vec::from_iter(all.into_iter().map(decided));
        // The withheld go ahead of the rest, so that they are not crowded off the office's page.
        all.sort_by_key(|(one, verdict)| {
            (
                verdict.map_or(1, |verdict| if verdict.is_them { 0 } else { 2 }),
                !inquiring.is_withheld(one.incident, one.patient),
            )
        });
        all
    }

    fn page_from<'a>(&self, register: &Register<'a>, all: &[Self], inquiring: &Inquiring<'a>) -> InquiryPage {
        let matches = self.matches(register, inquiring);
        let more = matches.len().saturating_sub(MOST_SHOWN);
        let considered = |(one, verdict): (Match, Option<&Verdict>)| {
            let is_also = |other: &&Self| {
                other.number != self.number
                    && other.verdict_on(inquiring.picture, &one).is_some_and(|verdict| verdict.is_them)
            };
            Considered {
                also_for: all.iter().filter(is_also).map(|other| (other.number, other.sought.name.clone())).collect(),
                is_them: verdict.map(|verdict| verdict.is_them),
                decided: verdict.map(|verdict| verdict.signed.clone()),
                candidate: one.shown(inquiring.picture),
            }
        };
        InquiryPage {
            number: self.number,
            recorded: self.recorded.clone(),
            closed: self.closed.clone(),
            asking: self.asking.clone(),
            sought: self.sought.clone(),
            description: self.sought.description(),
            matches: matches.into_iter().take(MOST_SHOWN).map(considered).collect(),
            more,
        }
    }

    pub fn page(&self, all: &[Self], inquiring: &Inquiring) -> InquiryPage {
        self.page_from(&inquiring.register([self].into_iter()), all, inquiring)
    }
}

impl Verdict {
    fn is_of(&self, picture: &Picture, incident: &Incident, patient: &Patient) -> bool {
        incident.members.contains(&self.incident)
            && patient.keys.contains(&self.patient)
            && patient.events.iter().any(|event| event.at == self.first_seen_at && picture.ledger.is_in_force(event))
    }
}

/// The open ones, and those of the last two weeks that have been closed. The newest first.
pub fn lines(all: &[Inquiry], inquiring: &Inquiring) -> Vec<InquiryLine> {
    let is_recent =
        |closed: &Signed| inquiring.signed.at.since(closed.at) < candidates::WITHIN_DAYS * 24 * crate::time::HOUR;
    let listed = all.iter().rev().filter(|inquiry| inquiry.closed.as_ref().is_none_or(is_recent));
    let register = inquiring.register(listed.clone());
    let line = |inquiry: &Inquiry| {
        let page = inquiry.page_from(&register, &[], inquiring);
        let undecided = page.matches.iter().filter(|one| one.is_them.is_none());
        InquiryLine {
            number: page.number,
            at: page.recorded.at,
            is_closed: page.closed.is_some(),
            is_confirmed: page.matches.iter().any(|one| one.is_them == Some(true)),
            to_check: undecided.clone().count(),
            referred: undecided.filter(|one| one.candidate.withheld_for.is_some()).count(),
            stamp: crc32fast::hash(&serde_json::to_vec(&page).unwrap_or_default()),
            name: page.sought.name,
            description: page.description,
        }
    };
    listed.map(line).collect()
}
