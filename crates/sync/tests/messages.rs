#![cfg(test)]

use std::time::Duration;

use tarpline_domain::{LogId, StationId};
use tarpline_sync::{
    Address, Budget, Code, CodeError, Mirror, Plan, Reflection,
    wire::{self, Answer, Exchange, Held, WireError},
};

fn held(log: u8, length: u32, priority: u8) -> Held {
    Held { log: LogId([log; 16]), length, mark: [length as u8; 8], priority, incident: None }
}

fn answer(heads: &[Held], all: Option<&[Held]>) -> Answer {
    let digest = all.map(|all| all.iter().collect());
    Answer { heads: heads.to_vec(), since: 7, digest, ..Answer::default() }
}

#[test]
fn each_side_gets_what_it_lacks_and_the_urgent_logs_go_first() {
    let mirror = Mirror::new([held(1, 2, 3), held(3, 9, 3), held(4, 1, 1), held(5, 4, 1), held(6, 4, 1)], 0);
    let forked = Held { mark: [0; 8], ..held(6, 4, 1) };
    let plan = mirror.plan([held(1, 5, 3), held(2, 1, 1), held(3, 4, 3), held(5, 4, 1), forked]);
    let log = |log| LogId([log; 16]);
    assert_eq!(
        plan,
        Plan { send: vec![(log(2), 0), (log(1), 2)], fetch: vec![(log(4), 0), (log(3), 4)], forked: vec![log(6)] }
    );
    assert_eq!([held(1, 5, 3), held(3, 4, 3), forked].map(|ours| mirror.holds(&ours)), [2, 4, 0]);
}

#[test]
fn a_mirror_is_believed_only_while_the_digest_agrees() {
    let (mut mirror, both) = (Mirror::default(), [held(1, 2, 1), held(2, 3, 1)]);
    assert_eq!(mirror.absorb(&answer(&both[..1], None)), Reflection::Partial);
    assert_eq!(mirror.absorb(&answer(&both[1..], Some(&both))), Reflection::True);
    assert_eq!(mirror.absorb(&answer(&[], Some(&both[..1]))), Reflection::False);
    assert_eq!((mirror.since(), mirror.plan(both).send.len()), (0, 2));
}

#[test]
fn batches_grow_only_when_full_and_quick() {
    let (least, quick, slow) = (Budget::default(), Duration::from_millis(100), Duration::from_secs(20));
    let grown = least.after(least.bytes(), quick);
    assert_eq!(
        [grown, least.after(100, quick), grown.after(grown.bytes(), slow)].map(Budget::bytes),
        [32_768, 8192, 16_384]
    );
    let after_seconds = |seconds| least.after(least.bytes(), Duration::from_secs(seconds)).bytes();
    assert_eq!([3, 5, 6, 12].map(after_seconds), [16_384, 16_384, 8192, 8192]);
    assert!(Budget::asked(u32::MAX).bytes() * 2 <= wire::MAX_BODY_BYTES);
}

#[test]
fn a_cut_oversized_or_swollen_message_is_refused() {
    let packed = wire::pack(&Exchange { wants: vec![(LogId([1; 16]), 5)], ..Exchange::default() }).unwrap();
    assert_eq!(wire::unpack::<Exchange>(&packed).unwrap().wants.len(), 1);
    for length in 0..packed.len() {
        assert!(wire::unpack::<Exchange>(&packed[..length]).is_err());
    }
    assert!(matches!(wire::unpack::<Exchange>(&vec![0; wire::MAX_BODY_BYTES + 1]), Err(WireError::TooLarge)));
    let zeros = vec![0; wire::MAX_UNPACKED_BYTES + 1];
    // The first states its size, and the second does not.
    for bomb in [zstd::bulk::compress(&zeros, 1).unwrap(), zstd::encode_all(zeros.as_slice(), 1).unwrap()] {
        assert!(matches!(wire::unpack::<Exchange>(&bomb), Err(WireError::Packing)));
    }
}

#[test]
fn a_code_survives_being_retyped_and_any_slip_is_caught() {
    let code = Code { address: "control.example.org:8443".parse().unwrap(), key: StationId([7; 32]), secret: [9; 16] };
    let text = code.to_string();
    assert_eq!(format!(" {}\r\n{} ", &text[..50], text[50..].to_lowercase()).parse(), Ok(code));
    for place in 6..text.len() {
        let slip = if &text[place..=place] == "A" { "B" } else { "A" };
        assert_eq!(format!("{}{slip}{}", &text[..place], &text[place + 1..]).parse::<Code>(), Err(CodeError::Damaged));
        assert_eq!(text[..place].parse::<Code>(), Err(CodeError::Damaged));
    }
    assert_eq!("hello".parse::<Code>(), Err(CodeError::NotACode));
}

#[test]
fn an_address_is_https_with_a_host_and_nothing_more() {
    assert_eq!("HTTPS://[::1]:8443/".parse::<Address>().unwrap().to_string(), "https://[::1]:8443");
    for faulty in ["http://localhost", "https://localhost/sync", "https://", "https://a@localhost", "localhost:99999"] {
        assert!(faulty.parse::<Address>().is_err(), "{faulty}");
    }
}
