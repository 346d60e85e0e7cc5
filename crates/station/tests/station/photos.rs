//! Looking for a photo erases a damaged one, and never a sound one.

use std::sync::{Arc, Mutex};

use tarpline_journal::photos::{self as kept, Added};
use tarpline_station::{Station, store::photos};

use crate::faulty::*;

fn look(station: &Station, bytes: &[u8]) {
    station.store().write(|writer| photos::read(writer, kept::id_of(bytes))).unwrap();
}

#[test]
fn a_photo_that_another_process_completes_at_any_moment_of_a_look_is_kept() {
    let Facility { station, hooks, journal, folder: _folder, .. } = Facility::open();
    let other = Arc::new(Mutex::new(journal));
    for moment in 1u8.. {
        let (bytes, calls) = ([moment; 100], Arc::new(Mutex::new(0)));
        let (photo, adder, counted) = ((kept::id_of(&bytes), 100), other.clone(), calls.clone());
        assert_eq!(kept::add(&mut other.lock().unwrap(), photo, (0, &bytes[..50]), |_| true).unwrap(), Added::Part(50));
        hooks.set(move |_, _, real| {
            let mut calls = counted.lock().unwrap();
            // Within a transaction, the other process would have to wait.
            if !real.in_transaction() {
                *calls += 1;
                if *calls == moment {
                    kept::add(&mut adder.lock().unwrap(), photo, (50, &bytes[50..]), |_| true)?;
                }
            }
            Ok(())
        });
        look(&station, &bytes);
        hooks.clear();
        if *calls.lock().unwrap() < moment {
            return assert!(moment > 2);
        }
        assert_eq!(kept::read(&other.lock().unwrap(), photo.0).unwrap(), Some(bytes.to_vec()), "at call {moment}");
    }
}

#[test]
fn a_damaged_photo_is_erased_so_that_it_can_come_again() {
    let Facility { station, mut journal, folder: _folder, .. } = Facility::open();
    let (bytes, id) = ([7; 100], kept::id_of(&[7; 100]));
    assert_eq!(kept::add(&mut journal, (id, 100), (0, &bytes), |_| true).unwrap(), Added::Whole);
    journal.remove_locals(&format!("bulk/{id}")).unwrap();
    look(&station, &bytes);
    assert_eq!(kept::progress(&journal, id).unwrap(), None);
}
