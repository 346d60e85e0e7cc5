//! The rules of a multi-casualty incident. Nothing here reads a disk, a network, a clock or a random source,
//! so the same entries give the same [`Picture`] on every station.

mod category;
mod decide;
mod entry;
mod fact;
mod id;
mod picture;
mod plan;
mod radio;
mod tag;
mod words;

pub use category::{Area, Category, Counts, Mode, Nature, PerTarp, Sex};
pub use decide::{Boarding, Command, Context, Decision, Draft, Order, Refusal, Writing};
pub use entry::{Entry, MAX_ENTRY_BYTES, Timestamp};
pub use fact::{Details, Fact, Particulars, PatientFact};
pub use id::{EntryId, IncidentId, InviteId, LogId, Scope, StationId};
pub use picture::*;
pub use plan::{CallSigns, Hospital, Plan, PlanError};
pub use tag::{PatientId, Tag};
