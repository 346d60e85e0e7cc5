//! What can be recorded, with each kind's [rules](super::rules) and its words in a history. These names are the stored
//! and wire format: add kinds and optional fields, and never rename or repurpose one.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    id::{EntryId, IncidentId, InviteId, MessageId, StationId},
    patient_fact::PatientFact,
    rules::{BearsOn, Undo, facts},
};
use crate::{
    command_post::position::{Position, Posting, Resource},
    control::bulletin::{Bulletin, Escalation},
    critique::fact::CritiqueFact,
    disaster::fact::DisasterFact,
    dispatch::fact::DispatchFact,
    drill::scenario::Scenario,
    hospital::status::{Bed, HospitalStatus},
    incident::particulars::Particulars,
    message::correspondent::Correspondent,
    patient::tag::PatientId,
    plan::{Hospital, Plan, annex::Annex},
    radio::{call::Call, part::RadioPart},
    readiness::fact::ReadinessFact,
    resources::fact::ResourceFact,
    tag_reader::pattern::TagPattern,
    transport::mode::Mode,
    triage::category::{Category, PerTarp},
    words::led_by,
};

facts!(Fact, wording {
    ControlNamed { name: String } => (Permanent, Control, FacilityName, Late), format!("Named {name}");
    Enrolled { station: StationId, name: String, invite: InviteId }
        => (Permanent, Control, Membership, Late), format!("Enrolled {name}");
    Revoked { station: StationId }
        => (Permanent, Control, Membership, Late), format!("Revoked {}", wording.station(*station));
    /// A neighbouring Control Facility. It is unlinked by being revoked.
    Linked { station: StationId, address: String, invite: InviteId }
        => (Permanent, Control, Membership, Late), format!("Linked with {}", wording.station(*station));
    PlanPublished(plan: Arc<Plan>) => (Permanent, Anyone, Plans, Late), format!("Loaded the plan {}", plan.name);
    /// It bears only on what is entered from now on, so an incident need not carry it.
    TagsPatterned { plan: String, patterns: Vec<TagPattern> } => (Permanent, Anyone, Plans, Late),
        format!("Set the pattern of tags for the plan {plan}");

    /// Only for a plan whose annex is not the built-in one, since an older station cannot show it.
    PlanAnnexed { plan: String, annex: Arc<Annex> } => (Permanent, Anyone, Plans, Late),
        format!("Loaded the trade-offs, areas and positions of the plan {plan}");

    CapacityReported { hospital: String, capacity: PerTarp }
        => (Undoable, Anyone, Capacity, Late), format!("{hospital} can take {capacity}");
    /// A patient from outside any incident, who takes a place all the same.
    OutsideAmbulance { hospital: String, category: Category }
        => (Undoable, Anyone, Capacity, Late), format!("An outside ambulance to {hospital}: {}", category.word());
    StatusReported { hospital: String, status: Box<HospitalStatus> }
        => (Undoable, Control, HospitalStatus, Late), format!("{hospital}: {}", status.state.word());
    BedsPolled { hospitals: Vec<String>, minutes: u32 }
        => (Undoable, Control, Notices, Late), format!("HAvBED poll of {}", hospitals.join(", "));
    BedsReported { hospital: String, beds: BTreeMap<Bed, u32> }
        => (Undoable, Control, Notices, Late), format!("{hospital} reported its beds");
    Announced { hospitals: Vec<String>, text: String }
        => (Undoable, Control, Notices, Late), format!("Announced: {text}");

    /// The plan travels whole, so that an incident keeps the one that it began with.
    Opened { plan: Arc<Plan>, drill: bool } => (Permanent, Member, Incident, Expected), "Incident opened";
    /// The incident's own copy, likewise only where it is not the built-in one.
    Annexed(annex: Arc<Annex>) => (Permanent, Member, Incident, Expected), "The agency's own trade-offs apply";
    Described(particulars: Box<Particulars>) => (Undoable, Member, Incident, Expected), "Incident details changed";
    Closed => (Undoable, Member, Incident, Expected), "Incident closed";
    Joined { with: IncidentId } => (Undoable, Member, Incident, Expected), "Incidents merged";
    Separated { from: IncidentId } => (Undoable, Member, Incident, Expected), "Incidents kept apart";
    /// A tablet that fails over writes this too.
    Shared { with: StationId }
        => (Undoable, Member, Sharing, Expected), format!("Shared with {}", wording.station(*with));
    /// Handed over, or taken when `to` is its author.
    ControlPassed { to: StationId }
        => (Permanent, Control, Sharing, Expected), format!("{} has control", wording.station(*to));
    /// A drill's script, which travels whole like its plan. Its author plays the parts that no person has.
    Scripted { scenario: Arc<Scenario>, plays_control: bool, plays_hospitals: bool }
        => (Permanent, Anyone, Scene, Late), format!("Began the drill {}", scenario.title);

    TarpsCounted(heads: PerTarp) => (Undoable, Anyone, Scene, Late), format!("Head count {heads}");
    UnitStaged { unit: String, mode: Mode, agency: Option<String>, kind: Option<String> }
        => (Undoable, Anyone, Scene, Late), format!("{unit} in staging");
    UnitLeftStaging { unit: String } => (Undoable, Anyone, Scene, Late), format!("{unit} out of staging");
    /// Whether two names that look alike are one unit, which then goes by `with`.
    UnitsCompared { unit: String, with: String, same: bool } => (Undoable, Anyone, Scene, Late),
        format!("{unit} is {}{with}", if *same { "" } else { "not " });
    /// The head of the loading line, as a person set it.
    LoadingOrdered(line: Vec<PatientId>) => (Undoable, Anyone, Scene, Late), "Loading order changed";

    /// The person is the entry's `by`.
    PositionTaken { position: Position, from: Option<String> } => (Undoable, Anyone, Scene, Late), match from {
        Some(from) => format!("{} handed over from {from}", wording.title(*position)),
        None => format!("Took {}", wording.title(*position)),
    };
    PositionLeft(position: Position) => (Undoable, Anyone, Scene, Late), format!("Left {}", wording.title(*position));
    Posted { kind: Posting, name: String, value: String }
        => (Undoable, Anyone, Scene, Late), format!("{name}: {}", if value.is_empty() { "cleared" } else { value });
    TaskChecked { task: String, done: bool }
        => (Undoable, Anyone, Scene, Late), format!("{}: {task}", if *done { "Done" } else { "Not done" });
    ResourceRequested { kind: Resource, item: String, quantity: u32 }
        => (Undoable, Anyone, Scene, Late), format!("Requested {quantity} × {item}");
    ResourceReceived { kind: Resource, item: String, quantity: u32 }
        => (Undoable, Anyone, Scene, Late), format!("Received {quantity} × {item}");
    Advised(call: Call) => (Undoable, Anyone, Scene, Late), call.as_advised();
    Noted(text: String) => (Undoable, Anyone, Scene, Aftercare), text;
    /// It may have been read already, so it cannot be taken back.
    MessageSent { from: Correspondent, to: Correspondent, text: String } => (Permanent, Anyone, Scene, Aftercare),
        format!("Message to {}: {text}", to.called(|position| wording.title(position)));
    /// It has reached a screen of those whom it is for. `hospital` is the one that speaks, at a Control Facility.
    MessageReceived { message: EntryId, hospital: Option<String>, read: bool }
        => (Permanent, Anyone, Scene, Expected), if *read { "Message read" } else { "Message delivered" };

    CapacityPolled { hospitals: Vec<String> }
        => (Undoable, Control, Scene, Late), format!("Capacity poll of {}", hospitals.join(", "));
    /// None goes back to the estimate.
    TravelSet { hospital: String, mode: Mode, minutes: Option<u32> } => (Undoable, Anyone, Scene, Late), match minutes {
        Some(minutes) => format!("{hospital} is {minutes} min by {}", mode.word().to_lowercase()),
        None => format!("{hospital}'s travel time is estimated again"),
    };
    SiteAdded(site: Box<Hospital>)
        => (Undoable, Member, Incident, Expected), format!("{} added", site.full_name);
    BulletinSent(bulletin: Bulletin)
        => (Undoable, Control, Scene, Aftercare), format!("{} sent to the hospitals", bulletin.word());
    Escalated { to: Escalation, note: Option<String> }
        => (Undoable, Control, Scene, Late), format!("{} told{}", to.word(), led_by(": ", note));
    /// A form's questions. One that is absent is unchanged.
    Answered { form: String, hospital: Option<String>, answers: BTreeMap<String, String> }
        => (Undoable, Anyone, Scene, Expected), format!("Answered the form {form}");

    /// A guest, for this incident alone.
    Admitted {
        station: StationId,
        name: String,
        /// It may read this one only while it is shown as one with that, which it was really admitted to.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        through: Option<IncidentId>,
    } => (Permanent, Member, Membership, Late), format!("Admitted {name} as a guest");
    /// An amateur radio message was written from all that this entry had seen.
    RadioWritten { message: MessageId } => (Permanent, Anyone, RadioCopies, Late),
        format!("Wrote radio message {}", message.to_string().to_uppercase());
    /// Begins a log, the rest of which serves for the scene's own records until they arrive.
    RadioCopied(copy: RadioPart) => (Permanent, Control, RadioCopies, Late), format!(
        "Copied part {} of {} of radio message {}", copy.part, copy.parts, copy.message.to_string().to_uppercase()
    );

    Patient(key: PatientId, fact: PatientFact) => [fact.rules()], fact.in_words(wording);
    Undone(target: EntryId)
        => (Permanent, Anyone, AnotherEntry, Late), format!("Undone{}", led_by(": ", &wording.entry(*target)));
    Restored(target: EntryId)
        => (Permanent, Anyone, AnotherEntry, Late), format!("Restored{}", led_by(": ", &wording.entry(*target)));
    /// Written by a newer version, or unreadable. The journal keeps and relays its bytes.
    #[serde(skip)]
    Unknown => (Permanent, Anyone, Nothing, Late), "A record from a newer version of Tarpline";

    /// None is "not an MCI". `suggested` is the level that the count gave then.
    LevelDeclared { level: Option<String>, suggested: Option<String> } => (Undoable, Anyone, Incident, Expected),
        format!("Declared {}", level.as_deref().unwrap_or("not an MCI"));
    Dispatch(fact: DispatchFact) => [fact.rules()], fact.in_words(wording);
    Resource(fact: ResourceFact) => [fact.rules()], fact.in_words(wording);
    Disaster(fact: DisasterFact) => [fact.rules()], fact.in_words(wording);
    Critique(fact: CritiqueFact) => [fact.rules()], fact.in_words(wording);
    Readiness(fact: ReadinessFact) => [fact.rules()], fact.in_words(wording);
});

impl Fact {
    pub fn can_be_undone(&self) -> bool {
        self.rules().undo == Undo::Undoable
    }

    pub(crate) fn bears_on(&self) -> BearsOn {
        self.rules().bears_on
    }

    pub(crate) fn is_hospitals_report(&self) -> bool {
        [BearsOn::Capacity, BearsOn::HospitalStatus].contains(&self.bears_on())
    }
}
