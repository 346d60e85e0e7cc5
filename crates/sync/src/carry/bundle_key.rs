//! The keys that seal bundles.

use serde::{Deserialize, Serialize};
use tarpline_domain::Scope;

/// Seals one network's bundles, or one incident's.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct BundleKey {
    pub scope: Scope,
    #[serde(with = "serde_bytes")]
    pub(crate) secret: [u8; 32],
}

impl std::fmt::Debug for BundleKey {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "BundleKey({:?})", self.scope)
    }
}

impl BundleKey {
    /// Made from its founder's private key, so that no restore can lose it.
    pub fn of_network(seed: &[u8; 32]) -> Self {
        Self { scope: Scope::Network, secret: blake3::derive_key("Tarpline bundle key 1", seed) }
    }

    /// A network's key gives each incident's, and no incident's gives another.
    pub fn for_scope(self, scope: Scope) -> Option<Self> {
        match (self.scope, scope) {
            (Scope::Network, Scope::Incident(id)) => {
                Some(Self { scope, secret: blake3::keyed_hash(&self.secret, &id.0).into() })
            }
            _ => (self.scope == scope).then_some(self),
        }
    }
}
