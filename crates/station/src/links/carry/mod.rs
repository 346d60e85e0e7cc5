//! Where there is no link: entries by file or camera, and patients by amateur radio.

pub mod amateur_radio;
pub mod bundles;
