//! What dispatch records. Like [`Fact`](crate::Fact), this is the stored and wire format.

use super::asset::Asset;
use crate::{
    log::{id::EntryId, rules::facts},
    words::led_by,
};

facts!(DispatchFact, wording {
    CallTaken { problem: Option<String>, location: Option<String>, victims: Option<u32>, mass_transport: bool }
        => (Undoable, Member, Scene, Late), {
        let victims = victims.map_or("number not known".to_owned(), |victims| format!("{victims} reported"));
        format!("Call taken{}, {victims}{}", led_by(": ", problem), led_by(", at ", location))
    };
    /// `request` is the scene's, which this helps to fill.
    UnitSent { unit: String, asset: Asset, agency: Option<String>, eta_minutes: Option<u32>, request: Option<EntryId> }
        => (Undoable, Anyone, Scene, Aftercare), format!("Sent {unit} ({})", asset.word().to_lowercase());
    UnitCanceled { sent: EntryId, unit: String } => (Undoable, Anyone, Scene, Expected), format!("Canceled {unit}");
    /// One that carries patients is staged instead.
    UnitOnScene { sent: EntryId, unit: String } => (Undoable, Anyone, Scene, Late), format!("{unit} on scene");
    MovedUp { unit: String, covering: String }
        => (Undoable, Anyone, Scene, Expected), format!("Moved {unit} up to cover {covering}");
    Notified { who: String, note: Option<String> }
        => (Undoable, Anyone, Scene, Expected), format!("Notified: {who}{}", led_by(". ", note));
});

impl DispatchFact {
    /// The desk and the scene notify too.
    pub(crate) fn is_notification(&self) -> bool {
        matches!(self, Self::Notified { .. })
    }
}
