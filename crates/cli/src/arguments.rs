use std::{
    net::{SocketAddr, ToSocketAddrs},
    path::PathBuf,
};

use clap::{ArgAction, Args, Parser, Subcommand, builder::BoolishValueParser};
use tarpline_forms::Format;
use tarpline_station::{AccountRole, links::listener::proxy::Network};
use tarpline_sync::{Address, pairing::NearbyCode};

/// Triage, treatment and transport records for a multi-casualty incident.
#[derive(Parser)]
#[command(name = "tarpline", version)]
pub struct Arguments {
    /// The station's folder, made on first use [default: the user's data folder]
    #[arg(long, global = true, value_name = "DIR")]
    pub data: Option<PathBuf>,
    /// Keep the Control Facility in PostgreSQL, where several servers can share it. A folder given with --data remembers it
    #[arg(long, global = true, value_name = "URL", env = "TARPLINE_DATABASE", hide_env_values = true)]
    pub database: Option<String>,
    /// The key that encrypts that database, made with a new one if it is not there. A folder remembers it too
    #[arg(long, global = true, value_name = "FILE", env = "TARPLINE_DATABASE_KEY")]
    pub database_key: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a Control Facility: the console, and the server that tablets sync with
    Control(ControlArguments),
    /// The same, as a service, with the options in the folder's options.txt; only Windows starts this
    #[cfg(windows)]
    Service,
    /// Run a field station without a window: the tablet's screens in a browser, syncing by itself
    #[command(mut_arg("listen", |listen| listen.default_value("127.0.0.1:8440")))]
    Station {
        #[command(flatten)]
        site: Site,
    },
    /// Print a one-use enrollment code for the Control Facility in this folder
    Invite {
        /// Where tablets reach the Control Facility, such as https://control.example.org:8443
        #[arg(long)]
        url: Address,
        /// What to call the tablet [default: "Tablet" and a number]
        #[arg(long)]
        name: Option<String>,
        /// How long the code works
        #[arg(long, default_value_t = tarpline_station::CODE_HOURS)]
        hours: u32,
    },
    /// Enroll this station with a Control Facility; what it has recorded is kept and will sync
    #[command(alias = "enrol")]
    Enroll {
        #[arg(required = true)]
        code: Vec<String>,
        /// Also sync with nearby tablets, whenever this station is running
        #[arg(long)]
        nearby: bool,
        /// Leave the Control Facility that it has. That one's records are kept apart, delivered to it, and then erased
        #[arg(long = "move")]
        moves: bool,
    },
    /// Apply commands from JSON Lines; needs no network
    Record {
        /// [default: standard input]
        file: Option<PathBuf>,
    },
    /// Save a patient's photo as a JPEG. That is logged, and one that is not here is fetched by the next sync
    Photo {
        /// As `show --json` gives it
        id: String,
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Sync once, both ways; succeeds only when both sides are level
    Sync {
        /// Another address for the same Control Facility; its key must still match
        #[arg(long)]
        url: Option<Address>,
        /// Sync with the tablet at this address instead, such as 192.168.1.5:8441
        #[arg(long, value_name = "ADDR", conflicts_with = "url")]
        nearby: Option<NearbyCode>,
    },
    /// Show or set whether this tablet syncs with nearby ones while it is running
    Nearby {
        #[arg(value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true, action = ArgAction::Set)]
        switch: Option<bool>,
    },
    /// Print a one-use code that admits another agency's tablet to one incident; this tablet must be running
    Admit {
        /// The incident's name or id
        #[arg(long, value_name = "NAME")]
        incident: String,
    },
    /// Link with another tablet by its address, or become its guest by its code
    Pair {
        #[arg(required = true)]
        code: Vec<String>,
        /// What the hosts will call this tablet
        #[arg(long)]
        name: Option<String>,
    },
    /// Stop working as a guest, and go back to this tablet's own records
    Leave,
    /// List the stations: when and how each was last heard, its clock error, and what it has yet to deliver
    Stations {
        #[arg(long)]
        json: bool,
    },
    #[command(flatten)]
    Paperwork(PaperworkCommand),
    /// Carry records by file
    #[command(subcommand)]
    Bundle(BundleCommand),
    /// Carry the patient list by amateur radio, as an ICS 213 message
    #[command(subcommand)]
    Radio(RadioCommand),
    /// Back up the Control Facility in this folder, running or not
    Backup {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
        /// The key that encrypts backups, made on first use
        #[arg(long, value_name = "FILE")]
        key: PathBuf,
    },
    /// Make a new folder the Control Facility that was backed up
    Restore {
        file: PathBuf,
        /// The key that the backup was made with
        #[arg(long, value_name = "FILE")]
        key: PathBuf,
    },
    /// Move the Control Facility in this folder to an empty PostgreSQL database
    Move {
        /// Such as postgres://tarpline@db.example.org/tarpline
        #[arg(long, value_name = "URL")]
        to: String,
    },
    /// Encrypt a PostgreSQL database that already holds a Control Facility, under --database-key
    Encrypt,
    /// Link with neighboring Control Facilities
    #[command(subcommand, name = "neighbor", alias = "neighbour")]
    Neighbour(NeighbourCommand),
    /// Show or set how long this tablet keeps closed incidents that the Control Facility holds
    Keep {
        #[arg(long)]
        days: Option<u32>,
        /// Drop nothing, and fetch again what was dropped
        #[arg(long, conflicts_with = "days")]
        always: bool,
    },
    /// Count the closed incidents here, or fetch those that this tablet left at the Control Facility
    Archive {
        #[command(subcommand)]
        command: Option<ArchiveCommand>,
    },
    /// Play a drill from this tablet, syncing with its Control Facility; the program takes every part that no person has
    Drill(DrillArguments),
    /// Print a script that completes commands in your shell
    Completions { shell: clap_complete::Shell },
    /// Advise a category by START or JumpSTART, for each line of findings; records nothing
    Triage {
        /// A plan's id, or a plan file
        #[arg(long)]
        plan: String,
        /// [default: standard input]
        file: Option<PathBuf>,
    },
    /// Propose destinations for the living patients on scene who have none; records nothing
    Suggest {
        /// The incident's name or id
        #[arg(long, value_name = "NAME")]
        incident: String,
        #[arg(long)]
        json: bool,
    },
    /// Manage who signs in to the Control Facility in this folder
    #[command(subcommand)]
    Account(AccountCommand),
    /// List, check and load plans
    #[command(subcommand)]
    Plan(PlanCommand),
    /// Print an incident's picture, or list the incidents
    Show {
        /// The incident's name or id
        #[arg(long, value_name = "NAME")]
        incident: Option<String>,
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args)]
pub struct ControlArguments {
    #[command(flatten)]
    pub site: Site,
    /// What the field calls it, such as "Shasta Control"
    #[arg(long)]
    pub name: Option<String>,
    /// The address or network of a load balancer that names its clients by the PROXY protocol. May be repeated
    #[arg(long = "proxy", value_name = "ADDR")]
    pub proxies: Vec<Network>,
}

#[derive(Args)]
pub struct DrillArguments {
    /// How many patients: 12, 40 or 150
    #[arg(long, default_value = "12")]
    pub scenario: String,
    #[arg(long, default_value = "ventura")]
    pub plan: String,
    /// What to call it; a drill of that name that is still open is carried on
    #[arg(long, value_name = "NAME")]
    pub incident: Option<String>,
    /// Leave this end to people at the console. May be repeated
    #[arg(long, value_name = "PART", value_parser = ["control", "hospitals"])]
    pub leave: Vec<String>,
    /// Milliseconds between the program's turns
    #[arg(long, value_name = "MS", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(..=60_000))]
    pub pace: u32,
    /// Only write the patient cards, as a PDF
    #[arg(long, value_name = "FILE")]
    pub cards: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum NeighbourCommand {
    /// List the neighbors
    List,
    /// Print a one-use code with which another Control Facility links with this one
    Invite {
        /// Where the neighbor and its tablets reach this one
        #[arg(long)]
        url: Address,
    },
    /// Link with the Control Facility that made this code
    Link {
        #[arg(required = true)]
        code: Vec<String>,
        /// Where the neighbor and its tablets reach this one
        #[arg(long)]
        url: Address,
    },
    /// End a link; what has been shared stays on both sides
    Unlink { name: String },
}

#[derive(Subcommand)]
pub enum PaperworkCommand {
    /// Write a form, a log, or the incident's whole packet
    Export(ExportArguments),
    /// List an incident's forms, their questions, and its logs
    Forms {
        /// The incident's name or id
        #[arg(long, value_name = "NAME")]
        incident: String,
    },
    /// Write sheets of numbered barcode tags for a drill, as a PDF
    Tags {
        /// It ends in the number to count up from
        #[arg(long, value_name = "TAG", default_value = "DRILL0001")]
        first: String,
        #[arg(long, default_value_t = 50)]
        count: u32,
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Take in a paper tracking sheet that was typed into CSV or XLSX; doing it twice changes nothing
    Import {
        /// The incident's name or id
        #[arg(long, value_name = "NAME")]
        incident: String,
        file: PathBuf,
        /// Say what it would do, and record nothing
        #[arg(long)]
        preview: bool,
    },
    /// Read a hospital directory, or take in hospital status
    #[command(subcommand)]
    Hospitals(HospitalsCommand),
}

#[derive(Args)]
pub struct ExportArguments {
    /// The incident's name or id
    #[arg(long, value_name = "NAME", required_unless_present = "plan")]
    pub incident: Option<String>,
    /// In place of an incident, for blank forms and for EDXL-HAVE
    #[arg(long, conflicts_with = "incident")]
    pub plan: Option<String>,
    /// A form or a log, as `forms` lists them; or packet, or review
    #[arg(long, default_value = tarpline_forms::PACKET)]
    pub form: String,
    /// pdf, csv, xlsx, fhir or have
    #[arg(long, default_value = "pdf")]
    pub format: Format,
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
    /// Only this hospital's patients
    #[arg(long)]
    pub hospital: Option<String>,
    /// Leave it empty, to fill in by hand
    #[arg(long)]
    pub blank: bool,
}

#[derive(Subcommand)]
pub enum HospitalsCommand {
    /// Print what a directory in CSV or XLSX holds, without importing it
    Read {
        file: PathBuf,
        #[arg(long)]
        json: bool,
    },
    /// Take in status, beds and capacity from EDXL-HAVE 1.0, at the Control Facility
    Status {
        file: PathBuf,
        /// Say what it would do, and record nothing
        #[arg(long)]
        preview: bool,
    },
}

#[derive(Subcommand)]
pub enum ArchiveCommand {
    /// List the Control Facility's closed incidents with these words in their name or place, the latest 50
    Find {
        text: Vec<String>,
        #[arg(long)]
        json: bool,
    },
    /// Fetch a closed incident from the Control Facility, with the others of its day
    Fetch {
        /// Its name or id
        #[arg(long, required_unless_present = "all")]
        incident: Option<String>,
        /// Every incident, now and from now on
        #[arg(long, conflicts_with = "incident")]
        all: bool,
    },
    /// Throw away the index of closed incidents, and make it again from the records
    Rebuild,
}

#[derive(Subcommand)]
pub enum BundleCommand {
    /// Write this station's records to an encrypted file
    Export {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
        /// Only this incident, which its guests can open too
        #[arg(long, value_name = "NAME")]
        incident: Option<String>,
    },
    /// Take in a bundle's records; doing it twice changes nothing
    Import { file: PathBuf },
}

#[derive(Subcommand)]
pub enum RadioCommand {
    /// Print an incident's patients, without names, in parts of about 2 kB
    Write {
        /// The incident's name or id
        #[arg(long, value_name = "NAME")]
        incident: String,
    },
    /// Copy in any parts, at the Control Facility
    Read {
        /// [default: standard input]
        file: Option<PathBuf>,
    },
}

#[derive(Subcommand)]
pub enum PlanCommand {
    /// List the plans that this station can begin an incident with
    List,
    /// Print a built-in plan's file, to start your own from
    Template { id: String },
    /// Check a plan file, and change nothing
    Check { file: PathBuf },
    /// Load a plan file; a Control Facility hands it to its tablets
    Load { file: PathBuf },
}

#[derive(Subcommand)]
pub enum AccountCommand {
    /// List the accounts
    List,
    /// Add an account, and print its first password
    Add(Grant),
    /// Replace an account's role and permissions
    Edit(Grant),
    /// Print a new password for an account, and sign it out everywhere
    ResetPassword { name: String },
    /// Print a new token with which a program can read what the account can; it replaces any other
    Token { name: String },
    /// End an account's token
    RevokeToken { name: String },
    /// Remove an account
    Remove { name: String },
    /// Print the log of account changes and reunification look-ups as JSON Lines, the latest first
    Log,
}

#[derive(Args)]
pub struct Grant {
    pub name: String,
    /// administrator, control, hospital, dispatch, coordinator, next-of-kin or observer
    #[arg(long, value_parser = role)]
    pub role: AccountRole,
    /// A hospital account's hospital, by its short name
    #[arg(long)]
    pub hospital: Option<String>,
    /// Let it look up who went where, and see photos
    #[arg(long)]
    pub reunification: bool,
}

fn role(text: &str) -> Result<AccountRole, &'static str> {
    serde_json::from_value(text.to_lowercase().replace('-', "_").into())
        .map_err(|_| "use administrator, control, hospital, dispatch, coordinator, next-of-kin or observer")
}

/// Where and how screens are served.
#[derive(Args)]
pub struct Site {
    /// The address to listen on; port 0 picks a free one
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:8443", value_parser = socket_address)]
    pub listen: SocketAddr,
    /// A name that browsers use for this server; IP addresses and localhost always work. May be repeated
    #[arg(long = "host", value_name = "NAME")]
    pub hosts: Vec<String>,
    /// The agency's certificate chain for browsers, as PEM [default: a self-signed one]
    #[arg(long, value_name = "FILE", requires = "private_key")]
    pub certificate: Option<PathBuf>,
    /// The certificate's key, as PEM
    #[arg(long, value_name = "FILE", requires = "certificate")]
    pub private_key: Option<PathBuf>,
}

fn socket_address(text: &str) -> Result<SocketAddr, &'static str> {
    let addresses = text.to_socket_addrs().ok().and_then(|addresses| addresses.min_by_key(SocketAddr::is_ipv6));
    addresses.ok_or("write a host and a port, such as 127.0.0.1:8443")
}
