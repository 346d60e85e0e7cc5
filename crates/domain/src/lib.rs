//! The rules of a multi-casualty incident. Nothing here reads a disk, a network, a clock or a random source,
//! so the same entries give the same [`Picture`] on every station.

mod care;
mod category;
mod decide;
mod drill;
mod entry;
mod fact;
mod guide;
mod hospital;
mod ics213;
mod id;
mod picture;
mod plan;
mod position;
mod proposal;
mod radio;
mod tag;
mod vocabulary;
mod words;

pub use care::{Contamination, CrewRecord, Disposition, Mental, Treatment, Vitals};
pub use category::{Area, Category, Counts, Mode, Nature, PerTarp, Sex};
pub use decide::{
    Assignment, Boarding, Command, Context, Decision, Draft, Order, PaperLine, PaperNews, Refusal, Writing,
};
pub use drill::{Card, Drill, Part as DrillPart, Scenario, ScenarioChoice};
pub use entry::{Entry, MAX_ENTRY_BYTES, Timestamp};
pub use fact::{Details, Fact, Particulars, PatientFact};
pub use guide::{Advice, Avpu, Findings, Pace, Question};
pub use hospital::{Bed, Bulletin, Escalation, HospitalState, HospitalStatus, Outcome};
pub use ics213::{Ics213, MAX_RADIO_TEXT_BYTES, RadioPart, read_parts};
pub use id::{EntryId, IncidentId, InviteId, LogId, MessageId, Scope, SenderId, StationId};
pub use picture::*;
pub use plan::*;
pub use position::{Call, Position, Posting, Resource};
pub use proposal::*;
pub use radio::RadioCall;
pub use tag::{PatientId, Tag};
pub use words::{capitalised, comparable, counted, quoted};
