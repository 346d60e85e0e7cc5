//! By ground or by air.

use crate::vocabulary::vocabulary;

vocabulary!(Mode, "a mode" {
    Ground = "ground" => "Ground",
    Air = "air" => "Air",
});
