//! UPPAAL's networks: processes, channels, committed locations, priorities, selections and branch points.

use loopfold_core::{Options, Report, check};
use loopfold_formats::{read_network, survey};

use crate::uppaal_text::xml;
use crate::{assert_error, edited, options, outcome, remarks};

fn both_cases(text: &str, target: &str) -> [String; 2] {
    let target = format!("target:{target}");
    [outcome(&xml(text), &[&target]), outcome(&xml(text), &[&target, "min"])]
}

pub const HANDSHAKE: &str = "chan go; int d;
    template Sender
    clock x;
    location Idle; invariant x <= 2
    location Sent
    Idle -> Sent; when x >= 1; on go!; do d = 3
    template Receiver(const int extra)
    clock x;
    location Listen
    location Work; invariant x <= d
    location Done
    Listen -> Work; on go?; do d = 2 * d + extra, x = 0
    Work -> Done; when x == d
    instances
    R1 = Receiver(0); R2 = Receiver(10);
    system R1, Sender, R2;";

#[test]
fn a_binary_channel_has_one_receiver_who_sees_what_the_sender_wrote() {
    // The scheduler picks the receiver, which works for 6 or for 16.
    assert_eq!(both_cases(HANDSHAKE, "R1.Done || R2.Done"), ["18", "7"]);
    assert_eq!(both_cases(HANDSHAKE, "R1.Done && R2.Done"), ["infinite", "infinite"]);
}

#[test]
fn a_broadcast_reaches_every_receiver_in_the_order_of_the_system() {
    let broadcast = edited(HANDSHAKE, "chan go", "broadcast chan go");
    // d becomes 2 * (2 * 3 + 0) + 10, or in the other order 2 * (2 * 3 + 10) + 0.
    assert_eq!(both_cases(&broadcast, "R1.Done && R2.Done"), ["24", "23"]);
    assert_eq!(both_cases(&edited(&broadcast, "R1, Sender, R2", "R2, R1, Sender"), "R1.Done && R2.Done"), ["34", "33"]);
}

#[test]
fn a_process_does_not_hear_itself() {
    let text = "chan go;
        template T
        location A
        location B
        A -> B; on go!
        A -> B; on go?
        system T;";
    assert_eq!(both_cases(text, "B")[1], "infinite");
}

#[test]
fn a_receiver_of_a_broadcast_must_join_exactly_where_its_guard_holds() {
    // Sent before 2, the broadcast is missed, and the listener gives up at 10. From 2 on it is heard.
    let text = "broadcast chan go; clock t;
        template Sender
        location Idle; invariant t <= LATEST
        location Sent
        Idle -> Sent; when t >= EARLIEST; on go!
        template Listener
        location Listen; invariant t <= 10
        location Done
        Listen -> Done; when t >= 2; on go?
        Listen -> Done; when t == 10
        system Sender, Listener;";
    let sent_between =
        |earliest, latest| both_cases(&text.replace("EARLIEST", earliest).replace("LATEST", latest), "Done");
    assert_eq!(sent_between("0", "1"), ["10", "10"]);
    assert_eq!(sent_between("1", "3"), ["10", "2"]);
    assert_eq!(sent_between("2", "3"), ["3", "2"]);
}

#[test]
fn any_invariant_blocks_a_step_as_a_whole() {
    // The broadcast is blocked until the bystander has left at 4, or for good if the receiver's invariant fails.
    let text = "broadcast chan go; int n; clock t;
        template Sender
        location Idle
        location Sent
        Idle -> Sent; on go!; do n = 1
        template Receiver
        location Listen
        location Heard; invariant n == 1
        Listen -> Heard; on go?
        template Bystander
        location Watch; invariant n == 0
        location Gone
        Watch -> Gone; when t >= 4
        system Sender, Receiver, Bystander;";
    assert_eq!(both_cases(text, "Sent")[1], "4");
    assert_eq!(both_cases(&edited(text, "n == 1", "n == 0"), "Sent")[1], "infinite");
}

#[test]
fn an_urgent_channel_stops_time_once_both_ends_are_ready() {
    let text = "urgent chan go; clock t; bool ready;
        template Sender
        location Idle
        location Sent
        Idle -> Sent; on go!
        template Receiver
        location Busy; invariant t <= 5
        location Listen
        location Heard
        Busy -> Listen; when t >= 3; do ready = true
        Listen -> Heard; when ready; on go?
        system Sender, Receiver;";
    assert_eq!(both_cases(text, "Sent"), ["5", "3"]);
    assert_eq!(both_cases(&edited(text, "urgent chan", "chan"), "Sent"), ["infinite", "3"]);
    assert_eq!(both_cases(&edited(text, "urgent chan", "urgent broadcast chan"), "Sent"), ["0", "0"]);
    // The target's invariant plays no part, so time stops for a step that cannot happen.
    let blocked = xml(&edited(text, "location Heard", "location Heard; invariant !ready"));
    assert_error(&blocked, &["target:Sent"], &["timelock", "an urgent channel is ready"]);
}

#[test]
fn a_committed_location_lets_nobody_else_in() {
    // The reader waits for as long as the value that it sees, which is 9 only between the writer's two steps.
    let text = "int value, seen; clock t;
        template Writer
        location Start; urgent
        location Between; committed
        location End
        Start -> Between; do value = 9
        Between -> End; do value = 1
        template Reader
        location Look; urgent
        location Wait; invariant t <= seen
        location Done
        Look -> Wait; do seen = value
        Wait -> Done
        system Writer, Reader;";
    assert_eq!(both_cases(text, "Done")[0], "1");
    assert_eq!(both_cases(&edited(text, "committed", "urgent"), "Done")[0], "9");
}

#[test]
fn a_committed_process_may_take_part_as_the_receiver() {
    let text = "chan go;
        template Sender
        location Idle
        location Sent
        Idle -> Sent; on go!
        template Receiver
        location Listen; committed
        location Heard
        Listen -> Heard; on go?
        system Sender, Receiver;";
    assert_eq!(both_cases(text, "Heard"), ["0", "0"]);
}

pub const STATIONS: &str = "const int N = 3; typedef int[1,N] id_t; chan pass[id_t]; int[1,N] turn;
    template Station(const id_t id)
    clock x; const int unit = 2; const int own = id * unit; int visits;
    location Idle
    location Hold; invariant x <= own
    location Done
    Idle -> Hold; on pass[id]?; do x = 0, visits++
    Hold -> Done; when x == own && id < N; on pass[id + 1]!
    Hold -> Done; when x == own && id == N
    template Starter
    location Start; urgent
    location Started
    Start -> Started; on pass[turn]!
    system Starter, Station;";

#[test]
fn a_template_gives_a_process_for_each_value() {
    let model = xml(STATIONS);
    // 2 + 4 + 6.
    assert_eq!(outcome(&model, &[]), "12");
    assert_eq!(remarks(&model, &[]).target, "Station(1).Done && Station(2).Done && Station(3).Done");
    assert_eq!(outcome(&model, &["N=4"]), "20");
    assert_eq!(outcome(&model, &["Station.unit=1"]), "6");

    let names: Vec<_> = survey(&model, &Options::default()).constants.into_iter().map(|it| it.name).collect();
    assert_eq!(names, ["N", "Station.unit"]);
    let network = read_network(&model, &Options::default()).unwrap();
    let templates: Vec<_> = network.templates.iter().map(|it| (it.name.as_str(), it.instances.len())).collect();
    assert_eq!(templates, [("Station", 3), ("Starter", 1)]);
    assert_eq!(network.templates[0].outline.as_ref().unwrap().edges[1].action, "pass[id + 1]!");
}

#[test]
fn a_mistake_in_a_template_is_reported_once() {
    let stopwatch = xml(&edited(STATIONS, "x <= own", "x' == 0"));
    assert_eq!(read_network(&stopwatch, &Options::default()).unwrap_err().len(), 1);
}

#[test]
fn the_indices_of_a_channel_are_read_before_the_updates_and_are_checked() {
    let text = "chan go[int[1,2]][3]; int row = 2, column; clock t;
        template Sender
        location Idle; invariant t <= 1
        location Sent
        Idle -> Sent; on go[row][column + 1]!; do row = 1
        template Receiver(const int[1,2] r, const int[0,2] c)
        location Listen
        location Work; invariant t <= 10 * r + c
        location Done
        Listen -> Work; on go[r][c]?
        Work -> Done
        system Sender, Receiver;";
    assert_eq!(both_cases(text, "exists (r : int[1,2]) exists (c : int[0,2]) Receiver(r, c).Done")[0], "21");
    // This would be the number of another element.
    let beyond = xml(&edited(text, "go[row][column + 1]", "go[row - 1][column + 3]"));
    assert_error(&beyond, &[], &["5:", "the index 3 is outside `go`", "the edge of `Sender` from `Idle`"]);
}

#[test]
fn a_target_may_name_processes_and_quantify_over_them() {
    let model = xml(&edited(STATIONS, "int visits;", "int visits; bool was_visited() { return visits > 0; }"));
    for (target, value) in [
        ("Station(2).Done", "6"),
        ("Station(N - 1).Hold", "2"),
        ("Station(3).visits == 1", "6"),
        ("Station(3).was_visited()", "6"),
        ("forall (i : id_t) Station(i).Done", "12"),
        ("(sum (i : id_t) Station(i).Done) >= 2", "6"),
        ("Started and Station(1).Done", "2"),
        ("Station(2).visits = 1 & turn = 1", "2"),
    ] {
        assert_eq!(outcome(&model, &[&format!("target:{target}")]), value, "{target}");
    }
    assert_error(&model, &["target:Done"], &["several meanings", "`Station(1).Done`"]);
    assert_error(&model, &["target:Station(4).Done"], &["no process `Station(4)`"]);
    assert_error(&model, &["target:Station(1).Dome"], &["did you mean `Done`"]);
    assert_error(&model, &["target:Station(1).x > 2"], &["reads a clock"]);
}

#[test]
fn parameters_are_passed_by_reference_and_on_through_instantiations() {
    // Each adder adds its amount to its counter once, and the timer then waits for 10 * counts[0] + counts[1].
    let text = "int counts[2], added; clock t; chan done[2];
        template Adder(int &counter, int amount, chan &finished)
        location Add; urgent
        location Report; urgent
        location End
        Add -> Report; do amount *= 2, counter += amount
        Report -> End; on finished!
        template Timer(clock &timer, const int weights[2], chan &reports[2])
        location Count
        location Wait; invariant timer <= weights[0] * counts[0] + weights[1] * counts[1]
        location Done
        Count -> Count; select k : int[0,1]; when added < 4; on reports[k]?; do added++
        Count -> Wait; when added == 4; do timer = 0
        Wait -> Done; when timer == weights[0] * counts[0] + weights[1] * counts[1]
        instances
        const int decimal[2] = {10, 1};
        Into(const int[0,1] k, int n) = Adder(counts[k], n, done[k]);
        Each(const int[0,1] k, const int[1,2] n) = Into(k, n + k);
        Clock = Timer(t, decimal, done);
        system Each, Clock;";
    // counts[0] = 2 * (1 + 2) and counts[1] = 2 * (2 + 3).
    assert_eq!(both_cases(text, "Clock.Done && Each(1, 2).amount == 6")[1], "70");
}

#[test]
fn a_selection_is_a_choice_and_hides_other_names() {
    let text = "int i = 7, d; clock t;
        template T
        location Pick; urgent
        location Wait; invariant t <= d
        location Done
        Pick -> Wait; select i : int[1,3], j : int[0,1]; when i + j != 4; do d = 10 * i + j
        Wait -> Done; when t == d
        system T;";
    assert_eq!(both_cases(text, "Done"), ["30", "10"]);
    let network = read_network(&xml(text), &Options::default()).unwrap();
    assert_eq!(network.templates[0].instances[0].drawn_edges, [0, 0, 0, 0, 0, 1]);
}

/// Two edges from one location, of which the first leads to a wait of 1 and the second to one of 5.
const RACE: &str = "broadcast chan a, b[2]; clock t, x; int d; PRIORITIES
    template T
    location Start; invariant t <= 4
    location Wait; invariant x <= d
    location Done
    Start -> Wait; when t >= 3; on a!; do d = 1, x = 0
    Start -> Wait; when t >= 2; on b[1]!; do d = 5, x = 0
    Wait -> Done; when x == d
    system T;";

#[test]
fn a_move_gives_way_where_one_on_a_higher_channel_is_possible() {
    let with = |priorities| both_cases(&RACE.replace("PRIORITIES", priorities), "Done");
    assert_eq!(with(""), ["9", "4"]);
    // The slow edge is left only the times below 3.
    for higher_a in
        ["chan priority b < a;", "chan priority a;", "chan priority b[1] < default;", "chan priority b[1] < a < b[0];"]
    {
        assert_eq!(with(higher_a), ["8", "4"], "{higher_a}");
    }
    assert_eq!(with("chan priority a < b;"), ["9", "7"]);
    assert_eq!(with("chan priority a, b[1] < default;"), ["9", "4"]);
    // A move that an invariant rules out stands in the way of nothing.
    let ruled_out = edited(&RACE.replace("PRIORITIES", "chan priority b < a;"), "x <= d", "x <= d && d != 1");
    assert_eq!(both_cases(&ruled_out, "Done"), ["9", "7"]);
}

#[test]
fn processes_are_compared_only_where_their_channels_are_level() {
    let text = "broadcast chan hurry; int d; clock t; PRIORITIES
        template Fast
        location Start; urgent
        location End
        Start -> End; on hurry!; do d = d == 0 ? 1 : d
        template Slow
        location Start; urgent
        location End
        Start -> End; do d = d == 0 ? 5 : d
        template Timer
        location Wait; invariant t <= d
        location Done
        Wait -> Done; when d > 0 && t == d
        system LINE, Timer;";
    let with = |priorities, line| both_cases(&text.replace("PRIORITIES", priorities).replace("LINE", line), "Done");
    assert_eq!(with("", "Fast, Slow"), ["5", "1"]);
    assert_eq!(with("", "Fast < Slow"), ["5", "5"]);
    assert_eq!(with("", "Slow < Fast"), ["1", "1"]);
    assert_eq!(with("chan priority default < hurry;", "Fast < Slow"), ["1", "1"]);
}

#[test]
fn weights_multiply_along_a_chain_of_branch_points_and_across_a_channel() {
    let text = "chan go; int d; clock t; const int odds[3] = {1, 0, 3};
        template Sender
        location Start; urgent
        location End
        point first
        point second
        Start -> first; on go!; do d = 1
        first -> End; weight 3
        first -> second; do d += 10
        second -> End; select k : int[0,2]; weight odds[k]; do d += 100 * k
        template Receiver
        location Listen
        location Wait; invariant t <= d
        location Done
        point coin
        Listen -> coin; on go?
        coin -> Wait; do d *= 3
        coin -> Wait
        Wait -> Done; when t == d
        system Sender, Receiver;";
    // The sender leaves 1 + (10 + 200 * 3/4) / 4 = 41 on average, and the receiver doubles that on average.
    assert_eq!(both_cases(text, "Done"), ["82", "82"]);
    let network = read_network(&xml(text), &Options::default()).unwrap();
    let sender = &network.templates[0].instances[0];
    assert_eq!([0, 1, 2, 3].map(|branch| sender.drawn_branch(0usize.into(), branch)), [0, 1, 1, 1]);

    let late = xml(&edited(text, "coin -> Wait; do", "coin -> Wait; weight d + 1; do"));
    assert_error(&late, &[], &["17:", "unsupported", "a weight that reads `d`"]);
    assert_error(&xml(&edited(text, "second -> End", "second -> first")), &[], &["a loop of branch points"]);
}

#[test]
fn a_meta_variable_is_forgotten_unless_something_depends_on_it() {
    let text = "meta int[0,3] tries; meta int passed; clock x;
        template T
        location Try; invariant x <= 2
        location Keep; committed
        location Done
        point coin
        Try -> coin; when x == 2; do tries++
        coin -> Keep; do passed = 1
        coin -> Done
        Keep -> Try; do x = passed
        system T;";
    // `tries` would soon leave its range. The first try takes 2, and on average one more takes 1.
    let Report::Finite(finite) = check(&xml(text), &options(&[])) else { panic!() };
    assert_eq!(finite.exact.as_deref(), Some("3"));
}

#[test]
fn charts_queries_and_unused_templates_are_skipped() {
    let extras = r#"<template><name>Unused</name><declaration>not UPPAAL</declaration></template>
        <lsc><name>Chart</name><message/></lsc><queries><query><formula>Pr[&lt;=9](&lt;&gt; x)</formula></query></queries></nta>"#;
    let model = edited(&xml(STATIONS), "</nta>", extras);
    let model = edited(&model, "system Starter, Station;", "Scenario = Chart(1); system Starter, Station; gantt { }");
    assert_eq!(outcome(&model, &[]), "12");
}

#[test]
fn too_many_processes_or_edges_meet_a_limit() {
    assert_error(&xml(STATIONS), &["N=60000"], &["14:", "limit", "more than 4096 processes"]);
    let grid = "template Cell(const int[1,1000] row, const int[1,1000] column)\nlocation A\nsystem Cell;";
    assert_error(&xml(grid), &[], &["3:", "limit", "more than 4096 processes"]);
    let choosy = "template T\nlocation A\nA -> A; select i : int, j : int\nsystem T;";
    assert_error(&xml(choosy), &[], &["3:", "limit", "parts"]);
}
