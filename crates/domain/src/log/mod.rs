//! Entries and facts, what each author had seen, and who may write.

pub(crate) mod entry;
pub(crate) mod event;
pub(crate) mod fact;
pub(crate) mod id;
pub(crate) mod in_memory;
pub(crate) mod ledger;
pub(crate) mod logs;
pub(crate) mod members;
pub(crate) mod on_disk;
pub(crate) mod patient_fact;
pub(crate) mod radio_copies;
pub(crate) mod rules;
