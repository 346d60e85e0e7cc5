//! What is recorded of the critique. Like [`Fact`](crate::Fact), this is the stored and wire format.

use crate::{
    log::{id::EntryId, rules::facts},
    time::day::Day,
    words::led_by,
};

facts!(CritiqueFact, wording {
    Held { on: Day, minutes: Option<String> } => (Undoable, Member, Lasting, Expected), format!("Review of {on} recorded");
    Attended { name: String, agency: Option<String> }
        => (Undoable, Member, Lasting, Expected), format!("At the review: {name}{}", led_by(", ", agency));
    Found { text: String, went_well: bool } => (Undoable, Member, Lasting, Expected), format!("Finding: {text}");
    ActionAssigned { text: String, owner: String, due: Day, finding: Option<EntryId> }
        => (Undoable, Member, Lasting, Expected), format!("Action for {owner}, due {due}: {text}");
    ActionMoved { action: EntryId, owner: String, due: Day }
        => (Undoable, Member, Lasting, Expected), format!("Action now for {owner}, due {due}");
    ActionClosed { action: EntryId, note: Option<String> }
        => (Undoable, Member, Lasting, Expected), format!("Action closed{}", led_by(": ", note));
    ReportSent { report: String, hospital: Option<String> }
        => (Undoable, Member, Lasting, Expected), format!("Sent{}: {report}", led_by(" by ", hospital));
});
