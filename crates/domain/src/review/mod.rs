//! Looking back: histories, logs and the after-action review.

pub mod after_action;
pub mod history;
pub mod loads;
pub mod logs;
pub mod milestones;
pub mod notable;
pub mod replay;
