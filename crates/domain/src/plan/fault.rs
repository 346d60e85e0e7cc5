//! What is wrong with a plan's file, and where.

/// A dotted path into the file, such as `hospitals.3.lat`, and what is wrong there.
pub type Fault = (String, String);

pub(super) fn require(holds: bool, path: &str, cause: &str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err((path.to_owned(), cause.to_owned())) }
}

pub(super) fn require_on_earth(lat: Option<f64>, lon: Option<f64>, [of_lat, of_lon]: [&str; 2]) -> Result<(), Fault> {
    require(lat.is_none_or(|lat| (-90.0..=90.0).contains(&lat)), of_lat, "a latitude is from -90 to 90")?;
    require(lon.is_none_or(|lon| (-180.0..=180.0).contains(&lon)), of_lon, "a longitude is from -180 to 180")
}
