//! Random loops with a bound: counters and deadlines, with thresholds, choice, inner loops, restarts and faults.

use std::fmt::Write;

use fastrand::Rng;

/// What bounds the loop.
#[derive(Clone, Copy, PartialEq)]
enum Bound {
    Up,
    Down,
    Deadline,
}

struct Writer {
    random: Rng,
    text: String,
    bound: Bound,
    /// The counter's range, or the deadline.
    limit: i32,
    /// The locations within a lap.
    length: usize,
    has_diagonals: bool,
    has_flag: bool,
}

/// A model whose bound is short enough to unroll, and mostly long enough to fold.
pub fn bounded_model(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let bound = [Bound::Up, Bound::Up, Bound::Down, Bound::Deadline, Bound::Deadline][random.usize(..5)];
    let limit = if bound == Bound::Deadline { random.i32(350..900) } else { random.i32(50..450) };
    let length = random.usize(1..=3);
    let has_diagonals = random.u8(..4) == 0;
    let has_flag = random.u8(..4) == 0;
    let mut writer = Writer { random, text: String::new(), bound, limit, length, has_diagonals, has_flag };
    writer.model().unwrap();
    writer.text
}

impl Writer {
    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn model(&mut self) -> std::fmt::Result {
        let limit = self.limit;
        let start = if self.bound == Bound::Down { limit } else { 0 };
        writeln!(self.text, "clock x, y, t\nvar n : 0..{limit} = {start}\nvar j : 0..60 = 0\nvar b : 0..2 = 0")?;
        writeln!(self.text, "location Head initial urgent\nlocation Done final")?;
        let (goes_on, has_ended) = self.tests();
        for _ in 0..self.random.usize(1..=2) {
            let condition = if self.chance(30) { format!(" && {}", self.condition()) } else { String::new() };
            let target = self.random.usize(..self.length);
            writeln!(self.text, "edge Head when {goes_on}{condition} -> L{target} do x := 0")?;
        }
        writeln!(self.text, "edge Head when {goes_on} -> L0 do x := 0")?;
        writeln!(self.text, "edge Head when {has_ended} -> Last do x := 0")?;
        (0..self.length).try_for_each(|number| self.location(number))?;
        self.inner_loop()?;
        self.last_location(start)
    }

    /// When the loop goes on, and when it ends. A few models leave a value to neither, or let the counter overflow.
    fn tests(&mut self) -> (String, String) {
        let (name, bound) = match self.bound {
            Bound::Up => ("n", self.limit - if self.chance(95) { 3 } else { 0 }),
            Bound::Down => ("-n", if self.chance(95) { -3 } else { 0 }),
            Bound::Deadline => (if self.chance(15) { "t - y" } else { "t" }, self.limit),
        };
        let (before, after) = [("<", ">="), ("<=", ">"), ("<=", ">=")][self.random.usize(..3)];
        let after = if before == "<" && self.chance(15) { ">" } else { after };
        (format!("{name} {before} {bound}"), format!("{name} {after} {bound}"))
    }

    /// Something that tells laps apart.
    fn condition(&mut self) -> String {
        let threshold = self.random.i32(0..self.limit);
        let comparison = self.pick(&["<", "<=", ">", ">=", "==", "!="]);
        match self.random.u8(..10) {
            0..=1 if self.has_flag => format!("b {comparison} 1"),
            _ if self.bound == Bound::Deadline => format!("t {comparison} {threshold}"),
            0..=4 => format!("n {comparison} {threshold}"),
            5 => format!("floor(n / 2) + b {comparison} {}", threshold / 2),
            6 => format!("max(2 * n, 40) {comparison} {threshold}"),
            _ => format!("n % {} {comparison} 1", self.random.u8(2..=4)),
        }
    }

    fn location(&mut self, number: usize) -> std::fmt::Result {
        let longest = self.random.i32(1..=3);
        let strictness = self.pick(&["<=", "<=", "<=", "<"]);
        let varies = self.bound != Bound::Deadline && self.chance(15);
        let extra = if varies { format!(" + ({} ? 1 : 0)", self.condition()) } else { String::new() };
        writeln!(self.text, "location L{number} invariant x {strictness} {longest}{extra}")?;
        for edge in 0..self.random.usize(1..=2) {
            let least = if self.bound == Bound::Deadline && longest > 1 { 1 } else { 0 };
            let earliest = self.random.i32(least..longest + i32::from(strictness == "<="));
            let mut guard =
                format!("x {} {earliest}", if earliest < longest { self.pick(&[">=", ">=", ">"]) } else { ">=" });
            if edge > 0 && self.has_diagonals {
                guard += &format!(" && y - x {} {}", self.pick(&["<", "<=", ">="]), self.random.u8(..4));
            } else if edge > 0 && self.chance(50) {
                guard += &format!(" && {}", self.condition());
            }
            writeln!(self.text, "edge L{number} when {guard}")?;
            let weights: &[&str] = match self.random.u8(..6) {
                0..=1 => &["1"],
                2 => &["1/2", "1/2"],
                3 => &["0.99", "0.01"],
                4 => &["3/4", "1/4"],
                _ => &["0.5", "0.49", "0.01"],
            };
            for (branch, weight) in weights.iter().enumerate() {
                let onward = self.branch(number, branch > 0);
                writeln!(self.text, "  -> {weight} : {onward}")?;
            }
        }
        Ok(())
    }

    fn branch(&mut self, source: usize, may_leave: bool) -> String {
        let mut updates = vec!["x := 0".to_owned()];
        if self.chance(if self.has_diagonals { 50 } else { 80 }) {
            updates.push("y := 0".to_owned());
        }
        if self.has_flag && self.chance(40) {
            updates.push(self.pick(&["b := 0", "b := 1", "b := (b + 1) % 3", "b := min(b + 1, 2)"]).to_owned());
        }
        let target = match self.random.u8(..20) {
            0..=4 if may_leave => "Done".to_owned(),
            5..=6 if may_leave => {
                updates.extend(self.step().filter(|step| step.ends_with('1')));
                "Done".to_owned()
            }
            7..=8 if may_leave => "Last".to_owned(),
            9..=10 if may_leave => format!("L{source}"),
            11 if self.bound != Bound::Deadline => "Inner".to_owned(),
            12..=15 if source + 1 < self.length => format!("L{}", source + 1),
            _ => {
                updates.extend(self.step());
                "Head".to_owned()
            }
        };
        format!("{target} do {}", updates.join(", "))
    }

    fn step(&mut self) -> Option<String> {
        let size = self.pick(&["1", "1", "1", "2", "3"]);
        match self.bound {
            Bound::Up => Some(format!("n := n + {size}")),
            Bound::Down => Some(format!("n := n - {size}")),
            Bound::Deadline => None,
        }
    }

    /// A counted loop within the lap, which may be long enough to be folded too.
    fn inner_loop(&mut self) -> std::fmt::Result {
        let laps = self.pick(&["3", "5", "45", "59"]);
        let step = self.step().map(|step| format!(", {step}")).unwrap_or_default();
        writeln!(self.text, "location Inner invariant x <= 2")?;
        writeln!(self.text, "edge Inner when x >= 1 && j < {laps} -> 0.9 : Inner do x := 0, j := j + 1")?;
        writeln!(self.text, "  -> 0.1 : Head do j := 0{step}")?;
        if self.chance(40) {
            writeln!(
                self.text,
                "edge Inner when x <= 1 && j < {laps} -> 0.95 : Inner do x := 0, j := j + 1 -> 0.05 : Done"
            )?;
        }
        writeln!(self.text, "edge Inner when j == {laps} -> Head do j := 0{step}")
    }

    /// After the loop a run ends, starts again, waits for ever, or breaks an invariant.
    fn last_location(&mut self, start: i32) -> std::fmt::Result {
        let again = format!("Head do n := {start}, t := 0, y := 0");
        let longest = self.pick(&["1", "5", "400"]);
        let (invariant, edge) = match self.random.u8(..20) {
            0..=3 => (format!("x <= {longest}"), format!("-> 1/3 : Done -> 2/3 : {again}")),
            4 => (format!("x <= {longest}"), format!("-> {again}")),
            5 => ("true".to_owned(), "-> Done".to_owned()),
            6 => (
                format!("x <= 1 && {}", if self.bound == Bound::Deadline { "t <= 340" } else { "n >= 20 && n <= 45" }),
                "-> Done".to_owned(),
            ),
            _ => (format!("x <= {longest}"), "when x >= 1 -> Done".to_owned()),
        };
        writeln!(self.text, "location Last invariant {invariant}\nedge Last {edge}")
    }
}
