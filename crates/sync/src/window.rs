//! Asking another station about some days only, and for a list of the incidents that this leaves out.

use std::{fmt, marker::PhantomData};

use serde::{
    Deserialize, Deserializer, Serialize,
    de::{DeserializeSeed, IntoDeserializer, MapAccess, Visitor, value::MapAccessDeserializer},
};
use tarpline_domain::{OldIncident, Window};

use crate::wire::Call;

const FIELD: &str = "days";

/// An exchange or a watch, with one more field. The answer's heads and digest then leave out what is archived from other
/// days. An older station ignores the field, and tells of everything.
#[derive(Clone, Debug, Serialize)]
pub struct Within<C> {
    #[serde(flatten)]
    pub call: C,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub days: Option<Window>,
}

impl<C: Call> Call for Within<C> {
    const PATH: &str = C::PATH;
    type Reply = C::Reply;
}

// Serde's own `flatten` would read identifiers as text.
impl<'de, C: Deserialize<'de>> Deserialize<'de> for Within<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(PhantomData))
    }
}

struct Fields<C>(PhantomData<C>);

impl<'de, C: Deserialize<'de>> Visitor<'de> for Fields<C> {
    type Value = Within<C>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("named fields")
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Self::Value, A::Error> {
        let mut days = None;
        let call = C::deserialize(MapAccessDeserializer::new(AllButDays { fields, days: &mut days }))?;
        Ok(Within { call, days })
    }
}

struct AllButDays<'a, A> {
    fields: A,
    days: &'a mut Option<Window>,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for AllButDays<'_, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, A::Error> {
        while let Some(name) = self.fields.next_key::<String>()? {
            if name != FIELD {
                return seed.deserialize(name.into_deserializer()).map(Some);
            }
            *self.days = self.fields.next_value()?;
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.fields.next_value_seed(seed)
    }
}

/// For the closed incidents with this text in their name or place.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AskOld {
    pub text: String,
}

impl AskOld {
    pub fn new(text: String) -> Self {
        Self { text }
    }
}

impl Call for AskOld {
    const PATH: &str = "/sync/v1/old-incidents";
    type Reply = Vec<OldIncident>;
}
