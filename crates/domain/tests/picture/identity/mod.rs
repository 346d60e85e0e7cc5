//! Who a patient is, and finding them for their family.

mod known;
mod licenses;
mod reunification;
mod slips;
