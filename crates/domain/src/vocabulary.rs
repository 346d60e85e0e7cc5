/// Declares a set of words that is stored one way and read in any case, with the synonyms that people use.
/// Each line is `Variant = "stored word" | "synonym" => "its word" / "its label"`.
macro_rules! vocabulary {
    ($(#[$doc:meta])* $name:ident, $what:literal {
        $($variant:ident = $stored:literal $(| $synonym:literal)* => $shown:literal $(/ $label:literal)?,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, ts_rs::TS)]
        #[serde(rename_all = "snake_case")]
        pub enum $name { $($variant,)+ }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)+];

            pub fn stored(self) -> &'static str {
                match self { $(Self::$variant => $stored,)+ }
            }

            /// On a button or in a column, where that differs.
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => [$($label,)? $shown][0],)+ }
            }

            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $shown,)+ }
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let exactly = |text: &str| match text {
                    $($stored $(| $synonym)* => Some(Self::$variant),)+
                    _ => None,
                };
                exactly(text).or_else(|| exactly(&text.trim().to_lowercase().replace([' ', '-'], "_"))).ok_or_else(|| {
                    format!("{} is not {}; use one of: {}", $crate::words::quoted(text), $what, [$($stored),+].join(", "))
                })
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

pub(crate) use vocabulary;
