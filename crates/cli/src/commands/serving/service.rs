//! `tarpline service`: a Control Facility under Windows' service manager, which gives it no terminal.

use std::{ffi::OsString, io::Read, path::Path, sync::OnceLock, time::Duration};

use clap::Parser;
use tarpline_station::KeyStorage;
use tokio::sync::watch;
use tracing_appender::rolling::{RollingFileAppender, Rotation};
use windows_service::{
    define_windows_service,
    service::{ServiceControl, ServiceControlAccept, ServiceExitCode, ServiceState, ServiceStatus, ServiceType},
    service_control_handler::{self, ServiceControlHandlerResult},
    service_dispatcher,
};

use crate::{
    arguments::{Arguments, Command},
    files,
    storage::Storage,
    terminal::Failure,
};

const NAME: &str = "Tarpline";
const OPTIONS: &str = "options.txt";
const LOG_DAYS: usize = 30;

/// The service manager calls back with nothing of ours.
static STORAGE: OnceLock<Storage> = OnceLock::new();

define_windows_service!(entry, serve);

pub fn run(storage: Storage) -> Result<(), Failure> {
    // The service's own Credential Manager would shut out an administrator's commands, such as `backup`.
    STORAGE.get_or_init(|| Storage { key_storage: KeyStorage::File, ..storage });
    let by_hand = |_| "only Windows starts this. Use `sc start Tarpline`, or `tarpline control` in a terminal".into();
    service_dispatcher::start(NAME, entry).map_err(by_hand)
}

fn serve(_: Vec<OsString>) {
    let (stop, stopping) = watch::channel(false);
    let handler = move |control| match control {
        ServiceControl::Stop | ServiceControl::Shutdown => {
            stop.send_replace(true);
            ServiceControlHandlerResult::NoError
        }
        ServiceControl::Interrogate => ServiceControlHandlerResult::NoError,
        _ => ServiceControlHandlerResult::NotImplemented,
    };
    let (Ok(manager), Some(storage)) = (service_control_handler::register(NAME, handler), STORAGE.get()) else {
        return;
    };
    let report = |current_state, exit_code| {
        let _ = manager.set_service_status(ServiceStatus {
            service_type: ServiceType::OWN_PROCESS,
            current_state,
            controls_accepted: ServiceControlAccept::STOP | ServiceControlAccept::SHUTDOWN,
            exit_code,
            checkpoint: 0,
            wait_hint: Duration::ZERO,
            process_id: None,
        });
    };
    // At once, since reading years of records may take longer than Windows waits.
    report(ServiceState::Running, ServiceExitCode::NO_ERROR);
    let outcome = control(storage, stopping).inspect_err(|error| tracing::error!(%error, "the service failed"));
    report(ServiceState::Stopped, outcome.map_or(ServiceExitCode::ServiceSpecific(1), |()| ServiceExitCode::NO_ERROR));
}

fn control(storage: &Storage, mut stopping: watch::Receiver<bool>) -> Result<(), Failure> {
    let (folder, log) = (storage.folder()?, RollingFileAppender::builder().rotation(Rotation::DAILY));
    std::fs::create_dir_all(folder.join("logs"))?;
    super::log_to(log.filename_suffix("log").max_log_files(LOG_DAYS).build(folder.join("logs"))?)?;
    let words = ["tarpline", "control"].map(String::from).into_iter().chain(options(&folder.join(OPTIONS))?);
    let faulty = |cause: &dyn std::fmt::Display| format!("{OPTIONS} is faulty: {cause}");
    let Arguments { data: None, database: None, database_key: None, command: Command::Control(arguments) } =
        Arguments::try_parse_from(words).map_err(|error| faulty(&error))?
    else {
        return Err(faulty(&"it cannot change the folder or the database. Use `tarpline move`").into());
    };
    let announce = |ready: String| ready.lines().for_each(|line| tracing::info!("{line}"));
    let stop = async move { drop(stopping.wait_for(|is_stopping| *is_stopping).await) };
    super::control_until(stop, arguments, storage, announce)
}

/// As Notepad saves it. A value runs to the next option or the end of its line, so a path needs no quotes.
fn options(path: &Path) -> Result<Vec<String>, Failure> {
    let mut text = String::new();
    encoding_rs_io::DecodeReaderBytes::new(files::open(path)?)
        .read_to_string(&mut text)
        .map_err(|_| format!("save {OPTIONS} as UTF-8"))?;
    let lines = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
    let lines = lines.filter(|line| !line.starts_with('#')).map(|line| format!(" {}", line.replace('\t', " ")));
    let option = |text: &str| match text.trim().split_once([' ', '=']) {
        Some((name, value)) => format!("--{name}={}", value.trim().trim_matches(['"', '“', '”'])),
        None => format!("--{}", text.trim()),
    };
    let mut words = Vec::new();
    for line in lines {
        let mut parts = line.split(" --");
        // Whatever stands before the first option is refused by name.
        words.extend(parts.next().map(str::trim).filter(|stray| !stray.is_empty()).map(str::to_owned));
        words.extend(parts.map(option));
    }
    Ok(words)
}
