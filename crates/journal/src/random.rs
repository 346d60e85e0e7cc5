//! Random numbers: the system's, or a seeded stream so that a simulation can be replayed.

use crate::Error;

pub fn random<const N: usize>() -> Result<[u8; N], Error> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes)?;
    Ok(bytes)
}

#[derive(Default)]
pub struct RandomSource(Option<blake3::OutputReader>);

impl RandomSource {
    /// Anyone can work out the keys made from this. Never for a real station.
    pub fn seeded(seed: u64) -> Self {
        Self(Some(blake3::Hasher::new().update(&seed.to_le_bytes()).finalize_xof()))
    }

    pub(crate) fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let Some(stream) = &mut self.0 else { return random() };
        let mut bytes = [0; N];
        stream.fill(&mut bytes);
        Ok(bytes)
    }
}
