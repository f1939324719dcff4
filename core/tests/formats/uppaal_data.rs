//! UPPAAL's data: arrays, records, functions and the operators on them, with their faults and their limits.

use loopfold_core::{Options, Report, check};

use crate::uppaal_text::xml;
use crate::{assert_error, outcome};

/// A model that makes the `updates` at once, and then waits for as long as `value` is. The declarations are on line 1.
pub fn computing(declarations: &str, updates: &str, value: &str) -> String {
    xml(&format!(
        "clock x; {declarations}
        template T
        location Set; urgent
        location Wait; invariant x <= ({value})
        location End
        Set -> Wait; do {updates}
        Wait -> End
        system T;"
    ))
}

#[track_caller]
fn assert_values(declarations: &str, cases: &[(&str, &str, &str)]) {
    for (updates, value, expected) in cases {
        assert_eq!(outcome(&computing(declarations, updates, value), &[]), *expected, "{updates}; {value}");
    }
}

#[test]
fn operators_bind_as_in_uppaal() {
    assert_values(
        "int a = 12, b = 10;",
        &[
            ("", "a & b", "8"),
            ("", "a | b", "14"),
            ("", "a ^ b", "6"),
            // `&` is tighter than `^`, which is tighter than `|`: 1 | (12 ^ (10 & 6)) = 1 | 14.
            ("", "1 | a ^ b & 6", "15"),
            // `==` is tighter than `&`, as in C.
            ("", "a & 4 == 4", "0"),
            ("", "-a & 7", "4"),
            ("", "2 * 2 ** 3 ** 2", "128"),
            ("", "-2 ** 2 + 2 ** -1", "4"),
            ("", "(a xor b) + 2 * (a xor 0) + 4 * (1 or 1 xor 1)", "2"),
            ("", "(not a == b) + 2 * (0 imply 0 or 0)", "2"),
            ("a &= 6, a |= 1, a ^= 3, a <<= 2, a >>= 1", "a", "12"),
            ("a = b = 3", "10 * a + b", "33"),
            ("a += b -= 4", "a + b", "24"),
            ("a = b++ + 1", "100 * a + b", "1111"),
            ("a = --b * 2", "100 * a + b", "1809"),
            ("(a > b ? a : b) = 1", "a + b", "11"),
            ("a = fint(7.9) + abs(-2) + fint(sqrt(16.0)) + fint(fmod(7.5, 2.0) * 2)", "a", "16"),
        ],
    );
}

#[test]
fn chained_assignments_reset_clocks_and_convert_to_truth_values() {
    assert_values(
        "clock y; int a; bool b;",
        &[("x = y = 2", "5", "3"), ("a = b = 7", "a", "1"), ("b = a = 7", "a + b", "8")],
    );
}

#[test]
fn built_in_names_are_there_until_a_model_takes_them() {
    assert_values(
        "int32_t wide = INT16_MAX + 1; uint8_t byte = UINT8_MAX; const int INT8_MAX = 3;",
        &[("", "wide + byte", "33023"), ("", "INT8_MAX - INT8_MIN", "131"), ("", "fint(M_PI * 100)", "314")],
    );
    assert_error(&computing("int8_t small = 127;", "small++", "0"), &[], &["out-of-range", "-128..127"]);
}

#[test]
fn a_variable_without_a_value_starts_at_zero_or_else_at_its_least() {
    let declarations = "int[-2,2] a; int[3,5] b; int c[3] = {7}; int f() { int[4,6] d; return d; }";
    assert_values(declarations, &[("", "a + b", "3"), ("", "c[0] + c[2]", "7"), ("", "f()", "4")]);
}

#[test]
fn arrays_and_records_are_indexed_copied_and_compared() {
    assert_values(
        "typedef int[2,4] id_t; typedef struct { int n; bool on; int log[2]; } Job; typedef scalar[3] set_t;
        const int weights[id_t] = {5, 6, 7}; int grid[2][3] = {{1, 2, 3}, {4, 5, 6}}; int i = 1; int seen[set_t];
        Job jobs[2] = {{1, true, {2, 3}}, {n: 4, on: false, log: {5, 6}}}; Job cur;",
        &[
            ("", "weights[2] + 10 * weights[i + 3]", "75"),
            ("", "grid[i][i + 1] + 10 * grid[0][i]", "26"),
            ("grid[0] = grid[1], grid[1][0] = 9", "grid[0][0] + 10 * grid[1][0]", "94"),
            ("grid[i][i++] = 0", "grid[1][1] + i", "2"),
            ("cur = jobs[i], jobs[i].log[1]++", "cur.log[1] + 10 * jobs[1].log[i]", "76"),
            ("cur = jobs[0]", "(cur == jobs[0]) + 2 * (cur == jobs[1]) + 4 * (cur != jobs[1])", "5"),
            ("cur = i == 1 ? jobs[1] : jobs[0], cur.on = 9", "cur.n + cur.on", "5"),
            ("", "sum (k : id_t) k * weights[k]", "56"),
            ("", "(forall (k : id_t) weights[k] > k) + 2 * (exists (k : int[0,1]) jobs[k].n == 2)", "1"),
            ("", "sum (s : set_t) seen[s] + 1", "3"),
            // This has too many cases to be written out, and runs as a loop: 0 + 1 + … + 9999.
            ("", "sum (k : int[0,9999]) k * i", "49995000"),
        ],
    );
}

#[test]
fn functions_loop_and_copy_their_arguments() {
    assert_values(
        "int a = 1, list[3] = {3, 1, 2}; typedef struct { int lo; int hi; } Pair; Pair pair;
        int clobber(int copy[3]) { copy[0] = 9; return copy[0]; }
        void twice(int &n) { n *= 2; }
        void both(int &m, int &n) { twice(m); twice(n); }
        int peek(const int &n) { return n; }
        Pair ends(const int &from[3]) { Pair p = {from[0], from[0]}; for (k : int[1,2]) { p.lo = p.lo <? from[k]; p.hi = p.hi >? from[k]; } return p; }
        int collatz(int n) { int steps; while (n != 1) { if (n % 2 == 0) n /= 2; else n = 3 * n + 1; steps++; } return steps; }
        int once() { int n = 0; do { n++; } while (false); return n; }
        int find(int wanted) { int k; for (k = 0; k < 3; k++) if (list[k] == wanted) return k; return -1; }
        int fresh() { int total = 0; for (k : int[0,2]) { int inner; inner++; total += inner; } return total; }
        int grade(int n) { if (n < 1) return 1; else if (n < 2) return 2; else return 3; }
        void restart(clock &c, int to) { c = to; }
        const int size = collatz(4); int sized[size] = {8, 9};",
        &[
            ("a = clobber(list)", "10 * a + list[0]", "93"),
            ("both(a, a), twice(list[a - 2])", "10 * a + list[2]", "44"),
            ("", "peek(a) + peek(a + 4)", "6"),
            ("pair = ends(list)", "10 * pair.lo + pair.hi + 100 * ends(list).hi", "313"),
            // 6, 3, 10, 5, 16, 8, 4, 2, 1.
            ("", "collatz(a + 5)", "8"),
            ("", "once() + 10 * fresh()", "31"),
            ("", "find(2) + 10 * (find(7) == -1)", "12"),
            ("", "grade(a - 1) + 10 * grade(a) + 100 * grade(a + 1)", "321"),
            ("restart(x, 2)", "7", "5"),
            ("", "sized[size - 1]", "9"),
        ],
    );
}

#[test]
fn an_element_of_an_array_of_clocks_may_be_chosen_by_a_variable() {
    // The clocks start at 0, 4 and 7, and the chosen one may reach 10.
    let model = |index: &str| {
        xml(&format!(
            "clock c[3]; int i; struct {{ int limit; clock age; }} job = {{10, 0}};
            template T
            location Set; urgent
            location Wait; invariant c[i] <= job.limit && job.age <= 9
            location End
            Set -> Wait; do i = 1, c[i] = 4, c[i + 1] = 7, i = {index}
            Wait -> End
            system T;"
        ))
    };
    for (index, value) in [("0", "9"), ("1", "6"), ("2", "3")] {
        assert_eq!(outcome(&model(index), &[]), value);
    }
    assert_error(&model("3"), &[], &["4:", "out-of-range", "the index 3 is outside `c`"]);
}

#[test]
fn a_fault_in_data_stops_the_whole_check() {
    let declarations =
        "int a[2], i = 2; int[0,3] narrow(int[0,5] n) { return n; } int none(int n) { if (n > 9) return 1; }";
    for (updates, cause) in [
        ("a[i] = 1", "the index 2 is outside `a`, whose indices are 0..1"),
        ("i = a[5]", "the index 5 is outside `a`"),
        ("i = narrow(6)", "`n` would become 6"),
        ("i = narrow(i + 2)", "the result of `narrow` would become 4"),
        ("i = none(i)", "`none` ends without returning a value"),
        ("a[0] = 32767, a[i - 2]++", "`a[0]` would become 32768"),
        ("x = a[0] - 1", "a clock is never negative"),
    ] {
        assert_error(
            &computing(declarations, updates, "0"),
            &[],
            &["out-of-range", cause, "the edge of `T` from `Set` to `Wait`"],
        );
    }
    // An operand that is not evaluated has no fault.
    assert_values(declarations, &[("i = (i < 2 && a[i] == 0) + (i == 2 ? 7 : a[5])", "i", "7")]);
}

#[test]
fn an_index_out_of_range_comes_with_the_run_that_leads_there() {
    let model = xml("int log[2], n; clock x;
        template Logger
        location Tick; invariant x <= 5
        Tick -> Tick; when x == 5; do log[n++] = 1, x = 0
        system Logger;");
    let Report::Error(failure) = check(&model, &crate::options(&["target:false"])) else { panic!() };
    let error = &failure.errors[0];
    assert!(error.message.contains("the edge of `Logger` from `Tick` to `Tick`"), "{error}");
    assert_eq!(error.line, Some(4));
    let run: Vec<_> = error.path.iter().map(|step| step.location.as_str()).collect();
    assert_eq!(
        run,
        ["Tick, log[0]=0, log[1]=0, n=0", "Tick, log[0]=1, log[1]=0, n=1", "Tick, log[0]=1, log[1]=1, n=2"]
    );
}

#[test]
fn mistakes_in_declarations_and_labels_are_named() {
    for (declarations, updates, parts) in [
        ("int a[2] = {1, 2, 3};", "", ["1:", "one value too many"]),
        ("int n; int a[n];", "", ["1:", "must be constant"]),
        ("int f(int n) { int a[n]; return 0; }", "", ["1:", "must be constant"]),
        ("int a[0];", "", ["1:", "the size 0"]),
        ("int a; bool a;", "", ["1:", "`a` is declared twice"]),
        ("const int[0,3] a = 4;", "", ["1:", "at most 3"]),
        ("int a[2], b[3];", "a = b", ["6:", "expected an array of 2, found an array of 3"]),
        ("int a[2];", "a = 1", ["6:", "expected an array of 2, found a number"]),
        ("int a;", "a[0] = 1", ["6:", "only an array has an index"]),
        ("struct { int len; } s;", "s.lem = 1", ["6:", "did you mean `len`"]),
        ("const int a[1] = {1};", "a[0] = 2", ["6:", "cannot be updated"]),
        ("void f(int &n) {}", "f(1)", ["6:", "needs a variable"]),
        ("void f() {} int a;", "a = f()", ["6:", "has no value"]),
        ("int f(int n) { return f(n); }", "f(1)", ["1:", "calls itself"]),
        ("bool late() { return x > 1; }", "late()", ["1:", "cannot read a clock"]),
        ("int a;", "a = x", ["6:", "cannot read a clock"]),
        ("double level; int a;", "a = level > 1", ["6:", "reading the `double` variable `level`"]),
        ("int a; int roll() { return fint(random(6)); }", "a = roll()", ["1:", "`random`"]),
    ] {
        assert_error(&computing(declarations, updates, "0"), &[], &parts);
    }
    assert_error(&computing("int a; int next() { return ++a; }", "", "next()"), &[], &["4:", "would change the state"]);
}

#[test]
fn what_only_observes_is_ignored() {
    let declarations = "double cost = sin(1.0); int a; void pay() { cost += random(2); a++; } int unused() { return fint(random(6)); }";
    assert_values(declarations, &[("cost = cost * 2, pay(), pay()", "a", "2")]);
}

#[test]
fn code_that_would_not_end_or_fit_meets_a_limit() {
    let doubling: String = (1..60).map(|n| format!("int f{n}(int k) {{ return f{0}(k) + f{0}(k); }}", n - 1)).collect();
    for (declarations, updates, cause) in [
        ("int a; void spin() { while (true) a = 1 - a; }".into(), "spin()", "the function `spin` has not ended"),
        ("int spin() { for (;;) {} return 1; } const int n = spin();".into(), "", "the function `spin` has not ended"),
        (format!("int a; int f0(int k) {{ return k; }} {doubling}"), "a = f59(a)", "has not ended"),
        ("int huge[1000000000];".into(), "", "more than 65536 numbers"),
        ("int huge[1000][1000][1000][1000][1000][1000][1000];".into(), "", "more than 65536 numbers"),
        ("int a[40000], b[40000];".into(), "", "more than 65536 numbers"),
        ("void f() { int a[40000], b[40000]; }".into(), "", "more than 65536 numbers"),
        ("clock many[64];".into(), "", "more than 64 clocks"),
        ("int a;".into(), "a = forall (i : int) forall (j : int) a + i != j + 99999", "has not ended"),
    ] {
        assert_error(&computing(&declarations, updates, "0"), &[], &["limit", cause]);
    }
}

#[test]
fn a_counter_in_an_array_is_folded_unless_a_function_steps_it() {
    let model = |limit: u32, update: &str| {
        xml(&format!(
            "clock x; int[0,{limit}] n[2]; void next() {{ n[1]++; }}
            template T
            location Lap; invariant x <= 3
            location End
            Lap -> Lap; when n[1] < {limit}; do {update}, x = 0
            Lap -> End; when n[1] == {limit}
            system T;"
        ))
    };
    assert_eq!(outcome(&model(1_000_000_000, "n[1]++"), &[]), "3000000003");
    let Report::Finite(unrolled) = check(&model(500, "next()"), &Options::default()) else { panic!() };
    assert_eq!((unrolled.exact.as_deref(), unrolled.states > 500), (Some("1503"), true));
}
