//! Who a patient is: their license, age, description and photos, and the flags that follow them.

pub(crate) mod age;
pub(crate) mod appearance;
pub(crate) mod commands;
pub(crate) mod fact;
pub(crate) mod known;
pub mod license;
pub(crate) mod photo_entries;
pub mod photos;
pub(crate) mod stray_alerts;
pub(crate) mod strays;
pub mod subject;
