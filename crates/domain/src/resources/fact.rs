//! What is recorded of a request. Like [`Fact`](crate::Fact), this is the stored and wire format. The scene's own
//! requests and deliveries are kinds of their own there, which an older tablet writes too.

use crate::{
    command_post::position::Resource,
    log::{id::EntryId, rules::facts},
    vocabulary::vocabulary,
    words::led_by,
};

vocabulary!(
    /// What becomes of the part of a request that an answer does not fill.
    Rest, "what becomes of the rest" {
        Kept = "kept" => "Still looking",
        PassedUp = "passed_up" => "Pass it up",
        Refused = "refused" => "Refuse",
    }
);

facts!(ResourceFact, wording {
    /// By a hospital, or else by the desk for itself.
    Asked { hospital: Option<String>, kind: Resource, item: String, quantity: u32, note: Option<String> }
        => (Undoable, Control, Lasting, Expected),
        format!("{} requested {quantity} × {item}", hospital.as_deref().unwrap_or("Control"));
    /// `step` is the place of `from` in the plan's chain. A tablet writes what it heard by radio.
    Answered { request: EntryId, item: String, step: u32, from: String, sent: u32, rest: Rest, note: Option<String> }
        => (Undoable, Anyone, Lasting, Expected), {
        let done = match (*sent, rest) {
            (0, Rest::Kept) => format!("is looking for {item}"),
            (0, Rest::PassedUp) => format!("passed up the request for {item}"),
            (0, Rest::Refused) => format!("refused the request for {item}"),
            (_, Rest::Kept) => format!("sent {sent} × {item}"),
            (_, Rest::PassedUp) => format!("sent {sent} × {item}, and passed up the rest"),
            (_, Rest::Refused) => format!("sent {sent} × {item}, and refused the rest"),
        };
        format!("{from} {done}{}{}", if wording.is_by_control() { "" } else { ", heard by radio" }, led_by(": ", note))
    };
    /// A hospital's or the desk's delivery.
    Came { request: EntryId, item: String, quantity: u32 }
        => (Undoable, Control, Lasting, Expected), format!("Received {quantity} × {item}");
    Withdrawn { request: EntryId, item: String } => (Undoable, Anyone, Lasting, Expected), format!("No more {item} needed");
});
