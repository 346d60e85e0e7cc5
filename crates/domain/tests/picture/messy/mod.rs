//! What the picture must never do, in scenes with races and mistakes.

mod races;
mod sheets;
mod tags;
mod times;
mod transfers;
mod units;
mod who_is_who;
