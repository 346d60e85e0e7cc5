//! Notes in the activity log.

use crate::{
    command::{drafting::Drafting, limits},
    log::fact::Fact,
    refusal::Refusal,
};

pub(crate) fn log_note(drafting: &mut Drafting, text: &str) -> Result<(), Refusal> {
    let text = limits::optional("note", Some(text), limits::NOTE_CHARACTERS)?;
    drafting.note(Fact::Noted(text.ok_or_else(|| Refusal::new("The note is empty."))?))
}
