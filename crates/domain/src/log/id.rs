//! Identifiers: bytes on the wire, hexadecimal in JSON.

use std::fmt;

use data_encoding::HEXLOWER_PERMISSIVE;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use ts_rs::TS;

macro_rules! identifier {
    ($(#[$doc:meta])* $name:ident, $length:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, TS)]
        #[ts(type = "string")]
        pub struct $name(pub [u8; $length]);

        impl $name {
            pub fn parse(text: &str) -> Option<Self> {
                HEXLOWER_PERMISSIVE.decode(text.as_bytes()).ok()?.try_into().ok().map(Self)
            }

            /// Enough to tell two apart in a log line or on a screen.
            pub fn short(&self) -> String {
                HEXLOWER_PERMISSIVE.encode(&self.0[..4])
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(&HEXLOWER_PERMISSIVE.encode(&self.0))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(&self.short())
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if serializer.is_human_readable() {
                    serializer.collect_str(self)
                } else {
                    serializer.serialize_bytes(&self.0)
                }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                if deserializer.is_human_readable() {
                    Self::parse(&String::deserialize(deserializer)?)
                        .ok_or_else(|| de::Error::custom(format_args!("expected {} hexadecimal digits", 2 * $length)))
                } else {
                    serde_bytes::deserialize(deserializer).map(Self)
                }
            }
        }
    };
}

identifier!(
    /// A station's Ed25519 public key.
    StationId, 32
);
identifier!(
    /// One station's log for one launch and one scope.
    LogId, 16
);
identifier!(IncidentId, 16);
identifier!(
    /// The hash of an enrolment code's secret.
    InviteId, 16
);

identifier!(
    /// The start of a photo's BLAKE3 hash. It cannot be compressed, so more would hold up the entries on a slow link.
    PhotoId, 10
);

identifier!(
    /// An amateur radio message.
    MessageId, 4
);
identifier!(
    /// As much of a station's key as a radio message carries.
    SenderId, 4
);

impl SenderId {
    pub fn of(station: StationId) -> Self {
        Self(std::array::from_fn(|index| station.0[index]))
    }
}

/// A position in a log, counted from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct EntryId(pub LogId, pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scope {
    /// Enrolments and hospital status, which outlast any one incident.
    Network,
    Incident(IncidentId),
}

impl Scope {
    pub fn incident(self) -> Option<IncidentId> {
        if let Self::Incident(incident) = self { Some(incident) } else { None }
    }
}
