//! What must be said of every kind of fact. Nothing has a default, so a new kind does not compile without it.

use super::id::{EntryId, StationId};
use crate::command_post::position::Position;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FactRules {
    pub undo: Undo,
    pub writer: Writer,
    pub bears_on: BearsOn,
    pub after_closing: AfterClosing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undo {
    Undoable,
    Permanent,
}

/// Anyone else's command is refused, and their entry is kept but is not in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Writer {
    /// Any station that may write to the incident, guests too.
    Anyone,
    /// Not a guest, who could reach into another incident by merging, or by taking its name.
    Member,
    /// A Control Facility.
    Control,
}

/// Where the picture files a fact, and so what it works out again when that fact comes or is undone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BearsOn {
    /// Whose entries count.
    Membership,
    FacilityName,
    Plans,
    /// One hospital's room.
    Capacity,
    HospitalStatus,
    /// What passes between the Control Facility and hospitals, outside any incident.
    Notices,
    /// Which incident this is, and whether it is open.
    Incident,
    /// Which Control Facilities have the incident.
    Sharing,
    /// The scene as a whole.
    Scene,
    /// The same, and it is looked for long after the scene has cleared.
    Lasting,
    Readiness,
    /// One patient, whom it keeps in the count.
    Patient,
    /// One patient's bookkeeping, which must not keep them in the count once all else is undone.
    Bookkeeping,
    RadioCopies,
    /// Whatever the entry that it names bears on.
    AnotherEntry,
    Nothing,
}

/// What it means when whoever closed the incident had not seen it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AfterClosing {
    /// A person must look.
    Late,
    /// Late from the scene. The Control Facility and the hospitals carry on after the scene has cleared.
    Aftercare,
    /// It is done after closing as a rule.
    Expected,
}

/// What a fact's words need from outside it.
pub(crate) trait Wording {
    fn station(&self, station: StationId) -> String;
    /// None for an entry that is not here, or cannot be undone.
    fn entry(&self, entry: EntryId) -> Option<String>;
    fn is_by_control(&self) -> bool;
    /// As the incident's plan calls it.
    fn title(&self, position: Position) -> &str;
}

/// Declares a stored enum. Each kind is `Kind fields => (undo, writer, what it bears on, after closing), its words;`.
/// In place of the four, `[rules]` takes them from another fact. Unnamed fields get names here, for the words' sake.
macro_rules! facts {
    ($(#[$doc:meta])* $name:ident, $wording:ident {$(
        $(#[$attribute:meta])*
        $kind:ident
        $({ $($(#[$field_attribute:meta])* $field:ident: $field_type:ty),* $(,)? })?
        $(( $($value:ident: $value_type:ty),* ))?
        => $rules:tt, $words:expr;
    )*}) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum $name {$(
            $(#[$attribute])*
            $kind $({ $($(#[$field_attribute])* $field: $field_type),* })? $(( $($value_type),* ))?,
        )*}

        #[allow(unused_variables)]
        impl $name {
            pub(crate) fn rules(&self) -> $crate::log::rules::FactRules {
                match self {
                    $(Self::$kind $({ $($field),* })? $(( $($value),* ))? => facts!(@rules $rules),)*
                }
            }

            pub(crate) fn in_words(&self, $wording: &dyn $crate::log::rules::Wording) -> String {
                match self {
                    $(Self::$kind $({ $($field),* })? $(( $($value),* ))? => String::from($words),)*
                }
            }
        }
    };
    (@rules ($undo:ident, $writer:ident, $bears_on:ident, $after_closing:ident)) => {
        $crate::log::rules::FactRules {
            undo: $crate::log::rules::Undo::$undo,
            writer: $crate::log::rules::Writer::$writer,
            bears_on: $crate::log::rules::BearsOn::$bears_on,
            after_closing: $crate::log::rules::AfterClosing::$after_closing,
        }
    };
    (@rules [$rules:expr]) => {
        $rules
    };
}

pub(crate) use facts;
