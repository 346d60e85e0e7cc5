//! The entries that name photos or withdraw them, by photo.

use std::{
    collections::{BTreeMap, btree_map::Entry},
    sync::Arc,
};

use super::fact::IdentityFact;
use crate::log::{event::Event, id::PhotoId};

#[derive(Clone, Default)]
pub(crate) struct PhotoEntries {
    pub named: BTreeMap<PhotoId, Vec<Arc<Event>>>,
    pub withdrawn: BTreeMap<PhotoId, Vec<Arc<Event>>>,
}

impl PhotoEntries {
    fn list<'a>(entries: &'a mut Arc<Self>, event: &Event) -> Option<Entry<'a, PhotoId, Vec<Arc<Event>>>> {
        match event.identity_fact()? {
            IdentityFact::Photo(photo, _) => Some(Arc::make_mut(entries).named.entry(*photo)),
            IdentityFact::PhotoWithdrawn(photo) => Some(Arc::make_mut(entries).withdrawn.entry(*photo)),
            _ => None,
        }
    }

    pub fn file(entries: &mut Arc<Self>, event: &Arc<Event>) {
        if let Some(list) = Self::list(entries, event) {
            list.or_default().push(event.clone());
        }
    }

    pub fn unfile(entries: &mut Arc<Self>, event: &Event) {
        if let Some(Entry::Occupied(mut list)) = Self::list(entries, event) {
            list.get_mut().retain(|other| other.id != event.id);
            list.get().is_empty().then(|| list.remove());
        }
    }
}
