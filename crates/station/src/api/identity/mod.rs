//! Who a patient is, and helping their family find them.

pub mod license;
pub mod photos;
pub mod reunification;
