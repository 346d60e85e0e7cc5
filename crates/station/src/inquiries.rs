//! Families' inquiries. They stay on the Control Facility, as its accounts do, since they name people who are not patients.

use tarpline_domain::Inquiry;
use tarpline_journal::Locals;

use crate::{
    error::Error,
    store::{settings::INQUIRIES, writer::Writer},
};

/// In the order of their numbers.
pub(crate) fn all(locals: &impl Locals) -> Result<Vec<Inquiry>, Error> {
    Ok(locals.locals(INQUIRIES)?.into_iter().map(|(_, inquiry)| inquiry).collect())
}

fn stored_as(number: u32) -> String {
    format!("{INQUIRIES}/{number:010}")
}

pub(crate) fn find(locals: &impl Locals, number: u32) -> Result<Inquiry, Error> {
    locals.local(&stored_as(number))?.ok_or(Error::Cannot("there is no inquiry of that number"))
}

pub(crate) fn keep(writer: &mut Writer, inquiry: &Inquiry) -> Result<(), Error> {
    writer.changed();
    Ok(writer.journal.set_local(&stored_as(inquiry.number()), inquiry)?)
}
