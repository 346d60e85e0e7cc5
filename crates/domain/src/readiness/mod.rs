//! Between incidents: training, exercises, liaisons and MCI kits, and what is overdue.

pub mod exercises;
pub(crate) mod fact;
pub(crate) mod kits;
pub mod liaisons;
pub mod overdue;
pub(crate) mod records;
pub(crate) mod training;
