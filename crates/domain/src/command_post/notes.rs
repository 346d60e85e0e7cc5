//! Notes in the activity log.

use crate::{
    command::{drafting::Drafting, limits},
    log::fact::Fact,
    refusal::Refusal,
};

pub(crate) fn log_note(drafting: &mut Drafting, text: &str) -> Result<(), Refusal> {
    drafting.note(Fact::Noted(limits::note("note", text)?))
}
