//! The entries that name photos or withdraw them, by photo.

use std::{collections::BTreeMap, sync::Arc};

use super::fact::IdentityFact;
use crate::log::{event::Event, id::PhotoId};

#[derive(Clone, Default)]
pub(crate) struct PhotoEntries {
    pub named: BTreeMap<PhotoId, Vec<Arc<Event>>>,
    pub withdrawn: BTreeMap<PhotoId, Vec<Arc<Event>>>,
}

impl PhotoEntries {
    pub fn file(entries: &mut Arc<Self>, event: &Arc<Event>) {
        let list = match event.identity_fact() {
            Some(IdentityFact::Photo(photo, _)) => Arc::make_mut(entries).named.entry(*photo),
            Some(IdentityFact::PhotoWithdrawn(photo)) => Arc::make_mut(entries).withdrawn.entry(*photo),
            _ => return,
        };
        list.or_default().push(event.clone());
    }
}
