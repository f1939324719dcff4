//! Networks in `.pta`: automata with their own names, parameters, channels, shared actions and targets.

use loopfold_core::{Code, Options};
use loopfold_formats::survey;

use crate::{Faulty, assert_error, both_cases, edited, outcome, remarks};

/// A request takes up to 2 to be sent. It is lost once in four, which is noticed after 6, and else answered in 1 to 3.
/// So there are 4/3 tries, of which 1/3 are lost: at worst 4/3 * 2 + 1/3 * 6 + 3, and at best 1/3 * 6 + 1.
pub const CLIENT: &str = "const loss = 1/4
    automaton Client {
      clock x
      location Ready initial invariant x <= 2
      location Wait invariant x <= 6
      location Served final
      edge Ready on request! -> Wait do x := 0
      edge Wait on answer? -> Served
      edge Wait when x == 6 -> Ready do x := 0
    }
    automaton Server {
      clock x
      const least = 1
      location Idle initial
      location Work invariant x <= 3
      edge Idle on request? -> loss : Idle -> 1 - loss : Work do x := 0
      edge Work on answer! when x >= least -> Idle
    }";

/// A token is passed along the stations, and station i holds it for i * unit.
pub const RING: &str = "const n = 3
    var visits : 0..9
    automaton Start { location Go initial committed location Gone edge Go on token[1]! -> Gone }
    automaton Station(i : 1..n) {
      const unit = 2
      clock x
      location Idle initial
      location Hold invariant x <= i * unit
      location Done final
      edge Idle on token[i]? -> Hold do x := 0, visits := visits + 1
      edge Hold on token[i + 1]! when x == i * unit -> Done
      edge Hold when x == i * unit && i == n -> Done
    }";

#[test]
fn automata_have_their_own_names_and_meet_on_channels() {
    assert_eq!(both_cases(CLIENT), ["23/3", "3"]);
    assert_eq!(remarks(CLIENT, &[]).target, "Client.Served");
    assert!(remarks(CLIENT, &[]).warnings.is_empty());
    assert_eq!(outcome(CLIENT, &["min", "Server.least=2"]), "4");
    // Until the server first works: 4/3 * 2 + 1/3 * 6.
    assert_eq!(outcome(CLIENT, &["target:Server.Work"]), "14/3");
    assert_eq!(outcome(CLIENT, &["target:Work"]), "14/3");
}

#[test]
fn a_parameter_makes_an_automaton_for_each_value() {
    assert_eq!(both_cases(RING), ["12", "12"]);
    assert_eq!(remarks(RING, &[]).target, "Station(1).Done && Station(2).Done && Station(3).Done");
    assert_eq!(outcome(RING, &["n=4"]), "20");
    assert_eq!(outcome(RING, &["Station(2).unit=5"]), "18");
    assert_eq!(outcome(RING, &["target:Station(n - 1).Done"]), "6");
    assert!(survey(RING, &Options::default()).locations.contains(&"Station(2).Hold".to_owned()));

    let open = edited(RING, "const n = 3", "const n : int");
    assert_error(&open, &[], &["1:", "missing-constant"]);
    assert_eq!(outcome(&open, &["n=2"]), "6");
    assert_error(RING, &["n=1000000"], &["4:", "limit", "4096 automata"]);
    assert_error(RING, &["n=0"], &["4:", "the range 1..0 of `i` is empty"]);
}

#[test]
fn a_target_overrides_the_final_locations_and_an_option_overrides_it() {
    let source = format!("{RING}\ntarget visits == 3 // the last station has the token\n || Station(3).Done");
    assert_eq!(outcome(&source, &[]), "6");
    assert_eq!(remarks(&source, &[]).target, "visits == 3 || Station(3).Done");
    assert_eq!(outcome(&source, &["target:visits == 2"]), "2");
    let asked = format!(
        "{RING}\nquery \"in time\" : Pmin=? [ F<=20 target (visits) ]\ntarget visits == 2\nquery A[] visits < 4"
    );
    assert_eq!(outcome(&asked, &[]), "2");
}

#[test]
fn an_automaton_may_read_and_write_what_another_owns() {
    let source = "automaton Oven { clock heat var limit : 0..9 = 9 location On initial invariant heat <= limit location Off final
            edge On when heat == limit -> Off }
        automaton Cook { location Start initial urgent location Away
            edge Start when Oven.On -> Away do Oven.heat := 2 && Oven.limit := Cook.Start ? 7 : 3 }";
    assert_eq!(both_cases(source), ["5", "5"]);
}

#[test]
fn a_broadcast_reaches_all_that_can_receive() {
    let source = "channel alarm broadcast
        clock t
        automaton Bell { location Quiet initial invariant t <= 1 location Rung edge Quiet on alarm! when t == 1 -> Rung }
        automaton Sleeper(i : 1..2) {
          location Asleep initial invariant t <= 9
          location Awake final
          edge Asleep on alarm? when t <= LATEST -> 1/2 : Awake -> 1/2 : Asleep
          edge Asleep when t == 9 -> Awake
        }";
    // Both wake with probability 1/4: 1/4 * 1 + 3/4 * 9.
    assert_eq!(both_cases(&source.replace("LATEST", "1")), ["7", "7"]);
    // The first is deaf by then, and the bell rings all the same.
    assert_eq!(both_cases(&source.replace("LATEST", "i - 1")), ["9", "9"]);
    assert_eq!(outcome(&source.replace("LATEST", "i - 1"), &["target:Sleeper(2).Awake"]), "5");
}

#[test]
fn an_urgent_channel_is_used_as_soon_as_it_can_be() {
    let source = "channel take urgent
        automaton Maker { clock x location Make initial invariant x <= 4 location Offer location Gone
          edge Make when x >= 2 -> Offer edge Offer on take! -> Gone }
        automaton Taker { location Wait initial location Has final edge Wait on take? -> Has }";
    assert_eq!(both_cases(source), ["4", "2"]);
    assert_eq!(both_cases(&edited(source, "channel take urgent", "")), ["infinite", "2"]);
    Faulty(edited(source, "on take!", "on take! when x > 2")).gives(Code::Type, 3, "urgent channel `take`");
}

#[test]
fn updates_are_simultaneous_and_must_agree() {
    let source = "var a : 0..9 = 2 var b : 0..9 = 5 clock t
        automaton A { location S initial urgent location W invariant t <= 10 * a + b location E final
          edge S on go -> W do a := b edge W -> E }
        automaton B { location S initial edge S on go -> S do b := a }";
    assert_eq!(outcome(source, &[]), "52");
    assert_eq!(outcome(&edited(source, "b := a", "a := a + 3"), &[]), "55");
    Faulty(edited(source, "b := a", "a := a + 4")).gives(Code::Unsupported, 4, "both write one variable");
}

#[test]
fn two_updates_that_agree_in_one_lap_only_are_not_folded_into_agreeing() {
    let source = "var n : 0..1000000 clock x
        automaton A { location L initial invariant x <= 1 location E final
          edge L on lap when n < 1000000 -> L do n := n + 1, x := 0 edge L when n == 1000000 -> E }
        automaton B { location L initial edge L on lap -> L do n := n < 500000 ? n + 1 : 500001 }";
    assert_error(source, &[], &["both write one variable"]);
}

#[test]
fn a_bounded_loop_across_a_channel_is_folded() {
    let source = "const laps = 1000000000 var n : 0..laps
        automaton Ping { clock x location Send initial invariant x <= 2 location Wait location Done final
          edge Send on ping! when n < laps -> Wait edge Wait on pong? -> Send do x := 0 edge Send when n == laps -> Done }
        automaton Pong { clock x location Idle initial location Think invariant x <= 3
          edge Idle on ping? -> Think do x := 0, n := n + 1 edge Think on pong! -> Idle }";
    assert_eq!(outcome(source, &[]), "5000000002");
    // An index that moves with the counter tells the laps apart: this one is answered only in the first 700.
    let indexed = edited(&edited(source, "ping!", "ping[n]!"), "ping?", "ping[min(n, 699)]?");
    assert_error(&indexed, &["laps=1000"], &["timelock", "n=700"]);
}

#[test]
fn locations_outside_any_block_are_an_automaton_too() {
    let source = "clock x location A initial invariant x <= 3 location B final edge A on go! -> B
        automaton Other { location C initial edge C on go? when x >= 2 -> C }";
    assert_eq!(both_cases(source), ["3", "2"]);
    assert_eq!(remarks(source, &[]).target, "Main.B");
    assert_eq!(remarks(&format!("pta \"my model\" {source}"), &[]).target, "\"my model\".B");
}

#[test]
fn the_words_of_networks_are_still_names() {
    for word in ["automaton", "channel", "target", "query", "committed", "broadcast", "Target"] {
        for source in [
            "pta W const W = 4 clock x location A initial invariant x <= W location B final edge A -> B",
            "pta W description \"d\" clock W location A initial invariant W <= 4 location B final edge A -> B do W := 0",
            "pta W Clock x location W initial invariant x <= 4 location B final edge W on W -> B",
            "clock x location A initial invariant x <= 4 location W final edge A -> W do x := 0",
            "const int W = 1 clock x location A initial invariant x <= 4 location B final edge A when not W > 1 -> W - 0 : B",
            "var W : 0..4 = 4 clock x location A initial invariant x <= W location B final edge A -> B do x := 0, W := W - 1",
        ] {
            let source = source.replace('W', word);
            assert_eq!(outcome(&source, &[]), "4", "{source}");
        }
    }
}

#[test]
fn a_channel_that_nobody_answers_gets_a_warning() {
    let source = edited(CLIENT, "edge Wait when", "edge Wait on answers? -> Served edge Wait when");
    let warnings = remarks(&source, &[]).warnings;
    assert_eq!(warnings.len(), 1);
    assert_eq!((warnings[0].code, warnings[0].line), (Code::UnmatchedChannel, Some(9)));
    assert_eq!(warnings[0].help.as_deref(), Some("did you mean `answer`?"));
}

#[test]
fn faults_name_their_line() {
    let replacing = |old, new| Faulty(edited(CLIENT, old, new));
    replacing("automaton Server", "automaton Client").gives(Code::Syntax, 11, "`Client` is declared twice");
    replacing("x := 0\n    }", "x := 0\n").gives(Code::Syntax, 2, "not closed");
    replacing("Server {", "Server").gives(Code::Syntax, 11, "expected `{`");
    replacing("Server {", "Server(i) {").gives(Code::Syntax, 11, "`automaton Station(i : 1..3)`");
    replacing("Server {", "Server(x : 1..2) {").gives(Code::Syntax, 12, "`x` is declared twice");
    replacing("location Idle initial", "location Idle").gives(Code::Syntax, 14, "no location is initial");
    replacing("-> Served", "-> Idle").gives(Code::UnknownName, 8, "no location `Idle`");
    replacing("x == 6", "x == least").gives(Code::UnknownName, 9, "`Server.least`");
    replacing("x == 6", "Server.Wrok").gives(Code::UnknownName, 9, "did you mean `Server.Work`");
    replacing("on answer!", "on answer").gives(Code::Type, 17, "both as a channel and as a shared action");
    replacing("on answer!", "on answer[1]!").gives(Code::Type, 17, "with an index and without");
    replacing("on answer!", "on answer[1]").gives(Code::Syntax, 17, "only a channel has an index");
    replacing("const loss", "channel answer brodcast const loss").gives(Code::Syntax, 1, "did you mean `broadcast`");
    replacing("const loss", "channel a channel a const loss").gives(Code::Syntax, 1, "`a` is declared twice");
    replacing("const loss", "target true target true const loss").gives(Code::Syntax, 1, "written twice");
    replacing("const loss", "target Client.x > 1 const loss").gives(Code::Unsupported, 1, "reads a clock");
    replacing("const loss", "automaton Empty {} const loss").gives(Code::Syntax, 1, "`Empty` has no location");
    replacing("Work do x := 0", "Work").gives(Code::InvariantViolated, 16, "`Server.x <= 3`");
    replacing("on request?", "on request? when false").gives(Code::Timelock, 4, "`Client` could go on by `request!`");
    Faulty(edited(RING, "visits := visits + 1", "i := 1")).gives(Code::UnknownName, 10, "not declared");
    Faulty(edited(RING, "i == n", "Station(visits).Done")).gives(Code::Type, 12, "must be constant");
}
