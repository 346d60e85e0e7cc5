#![cfg(test)]

use std::{collections::BTreeMap, env, fs, path::Path, process::Command, sync::Barrier, thread};

use tarpline_domain::{Entry, Fact, LogId, Scope, Timestamp};
use tarpline_journal::{Error, Intake, Journal, KeyStorage, Run};
use tempfile::{TempDir, tempdir};

fn open(folder: &Path) -> Result<Journal, Error> {
    Journal::open(folder, KeyStorage::File)
}

fn station() -> (TempDir, Journal) {
    let folder = tempdir().unwrap();
    let journal = open(folder.path()).unwrap();
    (folder, journal)
}

fn entry(name: &str) -> Vec<u8> {
    let fact = Fact::ControlNamed { name: name.to_owned() };
    Entry { tick: 1, written: Timestamp(0), at: None, by: None, seen: Vec::new(), fact }.encode().unwrap()
}

fn write(journal: &mut Journal, numbers: std::ops::Range<u32>) -> LogId {
    journal
        .append(&Vec::from_iter(numbers.map(|number| (Scope::Network, entry(&format!("Secret {number}"))))))
        .unwrap();
    journal.news().unwrap();
    journal.own_log(Scope::Network).id()
}

fn run(journal: &Journal, log: LogId, from: u32) -> Run {
    journal.runs(log, from, usize::MAX).unwrap().remove(0)
}

fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let paths = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    paths.map(|path| (path.file_name().unwrap().display().to_string(), fs::read(&path).unwrap())).collect()
}

#[test]
fn nothing_on_disk_is_readable_and_only_the_owner_can_open_it() {
    let (folder, mut journal) = station();
    write(&mut journal, 0..10);
    for (name, bytes) in files(folder.path()) {
        assert!(!bytes.windows(6).any(|word| word == b"Secret" || word == b"SQLite"), "{name}");
        #[cfg(unix)]
        assert_eq!(
            std::os::unix::fs::MetadataExt::mode(&fs::metadata(folder.path().join(&name)).unwrap()) & 0o077,
            0,
            "{name}"
        );
    }
}

#[test]
fn a_copied_folder_is_the_same_station_and_writes_to_a_new_log() {
    let (folder, mut journal) = station();
    let (id, first) = (journal.identity().id(), write(&mut journal, 0..3));
    drop(journal);
    let copy = tempdir().unwrap();
    files(folder.path()).into_iter().for_each(|(name, bytes)| fs::write(copy.path().join(name), bytes).unwrap());

    let (mut original, mut clone) = (open(folder.path()).unwrap(), open(copy.path()).unwrap());
    assert_eq!((clone.identity().id(), clone.news().unwrap().len()), (id, 3));
    let (second, third) = (write(&mut original, 3..4), write(&mut clone, 3..4));
    assert!(first != second && first != third && second != third);
    assert_eq!(original.take_in(&run(&clone, third, 0)).unwrap(), Intake::Stored(1));
}

#[test]
fn a_missing_key_a_wrong_key_and_a_newer_format_are_errors_that_change_nothing() {
    let (other, _) = station();
    let newer = |folder: &Path| {
        let key = fs::read_to_string(folder.join("journal.key")).unwrap().replace("key ", "");
        let connection = rusqlite::Connection::open(folder.join("journal.db")).unwrap();
        connection.execute_batch(&format!("PRAGMA key = \"x'{}'\"; PRAGMA user_version = 99;", key.trim())).unwrap();
    };
    type Harm<'a> = &'a dyn Fn(&Path);
    let faults: [(Harm, &str); 5] = [
        (&|folder| fs::remove_file(folder.join("journal.key")).unwrap(), "key for this station's records is missing"),
        (&|folder| fs::write(folder.join("journal.key"), b"key \xff'; --").unwrap(), "journal.key is damaged"),
        (
            &|folder| fs::write(folder.join("journal.key"), &files(other.path())["journal.key"]).unwrap(),
            "does not open with",
        ),
        (&|folder| fs::write(folder.join("journal.db"), [7; 8192]).unwrap(), "does not open with"),
        (&newer, "saved by a newer Tarpline (format 99"),
    ];
    for (harm, cause) in faults {
        let (folder, mut journal) = station();
        write(&mut journal, 0..3);
        drop(journal);
        harm(folder.path());
        let before = files(folder.path());
        let error = open(folder.path()).err().unwrap().to_string();
        assert!(error.contains(cause), "{error}");
        assert!(files(folder.path()) == before, "{cause}");
    }
}

#[test]
fn a_damaged_page_is_an_error_and_never_a_shorter_history() {
    let (folder, mut journal) = station();
    write(&mut journal, 0..2000);
    drop(journal);
    let mut bytes = fs::read(folder.path().join("journal.db")).unwrap();
    let place = bytes.len() - 10_000;
    bytes[place] ^= 1;
    fs::write(folder.path().join("journal.db"), bytes).unwrap();
    assert!(open(folder.path()).and_then(|mut journal| journal.news()).is_err());
}

#[test]
fn runs_may_repeat_and_overlap_but_not_skip() {
    let ((_a, mut author), (_b, mut reader)) = (station(), station());
    let log = write(&mut author, 0..3);
    let early = run(&author, log, 0);
    write(&mut author, 3..8);
    let outcomes = [run(&author, log, 3), early.clone(), early.clone(), run(&author, log, 1), early];
    let outcomes = outcomes.map(|run| reader.take_in(&run).unwrap());
    assert_eq!(outcomes, [Intake::Gap, Intake::Stored(3), Intake::Stored(0), Intake::Stored(5), Intake::Stored(0)]);
    assert_eq!(
        (reader.news().unwrap().len(), reader.held().get(log).unwrap().hash),
        (8, author.held().get(log).unwrap().hash)
    );
}

#[test]
fn a_relay_can_pass_on_a_long_log_in_small_pieces() {
    let ((_a, mut author), (_b, mut relay), (_c, mut reader)) = (station(), station(), station());
    let log = write(&mut author, 0..3000);
    for run in author.runs(log, 0, usize::MAX).unwrap() {
        relay.take_in(&run).unwrap();
    }
    relay.news().unwrap();
    let mut held = 0;
    while let [run] = relay.runs(log, held, 1).unwrap().as_slice() {
        assert!(run.entries.len() < 9000);
        let Intake::Stored(count @ 1..) = reader.take_in(run).unwrap() else { panic!("not stored") };
        held += count;
    }
    assert_eq!(held, 3000);
}

#[test]
fn any_change_to_a_run_makes_it_a_forgery() {
    let ((_a, mut author), (_b, mut reader)) = (station(), station());
    let log = write(&mut author, 0..2);
    let honest = run(&author, log, 0);
    let mut forgeries = vec![Run::opening(reader.identity(), honest.header, &[&entry("Mine")]); 1];
    let mut forge = |change: &dyn Fn(&mut Run)| {
        let mut run = honest.clone();
        change(&mut run);
        forgeries.push(run);
    };
    (0..honest.entries.len()).for_each(|place| forge(&|run| run.entries[place] ^= 0x10));
    forge(&|run| run.signature[5] ^= 1);
    forge(&|run| run.header.launch[0] ^= 1);
    forge(&|run| run.header.scope = Scope::Incident(tarpline_domain::IncidentId([0; 16])));
    forge(&|run| run.first = u32::MAX);
    forge(&|run| run.entries = vec![0x90]);
    for forgery in forgeries {
        assert_eq!(reader.take_in(&forgery).unwrap(), Intake::Forged);
    }
    assert!(reader.news().unwrap().is_empty());
}

#[test]
fn different_bytes_under_a_known_position_are_flagged_and_not_taken_for_a_duplicate() {
    let ((_a, mut author), (_b, mut reader)) = (station(), station());
    let log = write(&mut author, 0..2);
    reader.take_in(&run(&author, log, 0)).unwrap();
    let other = Run::opening(author.identity(), author.own_log(Scope::Network), &[&entry("Secret 0"), &entry("Other")]);
    assert_eq!((reader.take_in(&other).unwrap(), reader.forks().unwrap()), (Intake::Fork, 1));
    assert_eq!(
        (reader.news().unwrap().len(), reader.held().get(log).unwrap().hash),
        (2, author.held().get(log).unwrap().hash)
    );
}

#[test]
fn a_transaction_that_fails_leaves_no_trace_and_the_log_goes_on() {
    let ((_a, mut author), (_b, mut reader)) = (station(), station());
    let failed = author.transaction(|journal| {
        write(journal, 0..5);
        Err::<(), _>(Error::DiskFull)
    });
    assert!(failed.is_err() && author.held().iter().next().is_none());
    let log = write(&mut author, 0..1);
    assert_eq!(reader.take_in(&run(&author, log, 0)).unwrap(), Intake::Stored(1));
}

#[test]
#[expect(clippy::disallowed_methods, reason = "it is the lock that format 1's release takes")]
fn a_folder_is_not_set_up_while_a_released_program_holds_its_lock() {
    let folder = tempdir().unwrap();
    let theirs = fs::File::create(folder.path().join("journal.lock")).unwrap();
    theirs.lock().unwrap();
    let (path, (opened, has_opened)) = (folder.path().to_owned(), std::sync::mpsc::channel());
    let opening = std::thread::spawn(move || opened.send(open(&path).is_ok()));
    assert!(has_opened.recv_timeout(std::time::Duration::from_secs(1)).is_err());
    assert_eq!(Vec::from_iter(files(folder.path()).into_keys()), ["journal.lock"]);
    drop(theirs);
    assert!(has_opened.recv().unwrap());
    // SQLCipher frees its memory at exit, even under a thread that is still closing a journal.
    opening.join().unwrap().unwrap();
}

/// SQLCipher sets itself up once in a process, so each try is a new one: this test, run again with folders to open.
#[test]
fn threads_that_open_the_first_journals_of_a_process_at_once_all_succeed() {
    const FOLDERS: &str = "TARPLINE_TEST_FOLDERS";
    if let Some(folders) = env::var_os(FOLDERS) {
        let folders = Vec::from_iter(env::split_paths(&folders));
        let start = &Barrier::new(folders.len());
        return thread::scope(|scope| {
            for folder in &folders {
                scope.spawn(move || (start.wait(), open(folder).map(drop).unwrap()));
            }
        });
    }
    let folders = Vec::from_iter((0..8).map(|_| station().0));
    let mut again = Command::new(env::current_exe().unwrap());
    again.args(["--exact", thread::current().name().unwrap()]);
    again.env(FOLDERS, env::join_paths(folders.iter().map(TempDir::path)).unwrap());
    // Unguarded, about one try in 300 fails.
    for _ in 0..300 {
        let said = String::from_utf8(again.output().unwrap().stdout).unwrap();
        assert!(said.contains("ok. 1 passed"), "{said}");
    }
}
