//! The models that the benchmark makes itself.

pub const RETRY: &str = "const p  const c  clock x
location Start initial invariant x <= c
location End final
edge Start when x >= 1 -> p : Start do x := 0 -> 1 - p : End";

/// Loops whose bound is the constant `N`, each with its name. A run has a fair chance to reach the bound, whatever it is.
pub const BOUNDED: [(&str, &str); 5] = [
    (
        "counted retry",
        "const N  const lost = 1 - 1 / N  clock x  var n : 1..N = 1
        location Send initial invariant x <= 2
        location End final
        edge Send when x >= 1 && n < N -> lost : Send do x := 0, n := n + 1 -> 1 - lost : End
        edge Send when x >= 1 && n == N -> End",
    ),
    (
        "loop within a loop",
        "const N  clock x  var block : 0..N = 0  var attempt : 0..3 = 0
        location Write initial invariant x <= 5
        location End final
        edge Write when x >= 2 && block < N && attempt < 3
          -> 0.1 : Write do x := 0, attempt := attempt + 1
          -> 0.9 : Write do x := 0, attempt := 0, block := block + 1
        edge Write when block < N && attempt == 3 -> Write do x := 0, attempt := 0, block := block + 1
        edge Write when block == N -> End",
    ),
    (
        "choice in the lap",
        "const N  clock x  var left : 0..N = N
        location Choose initial urgent
        location Quick invariant x <= 2
        location Slow invariant x <= 30
        location End final
        edge Choose when left > 0 -> Quick do x := 0, left := left - 1
        edge Choose when left > 0 -> Slow do x := 0, left := left - 1
        edge Choose when left == 0 -> End
        edge Quick -> Choose
        edge Slow -> 100 / N : End -> 1 - 100 / N : Choose",
    ),
    (
        "deadline",
        "const N  const silent = 1 - 1 / N  clock x, total
        location Poll initial invariant x <= 4
        location End final
        edge Poll when x >= 3 && total < N -> silent : Poll do x := 0 -> 1 - silent : End
        edge Poll when total >= N -> End",
    ),
    (
        "deadline, laps of two lengths",
        "const N  const again = 1 - 1 / N  clock x, total
        location Check initial urgent
        location Near invariant x <= 2
        location Far invariant x <= 7
        location End final
        edge Check when total < N -> again / 4 : Far do x := 0 -> 3 * again / 4 : Near do x := 0 -> 1 - again : End
        edge Check when total >= N -> End
        edge Near when x == 2 -> Check
        edge Far when x == 7 -> Check",
    ),
];

/// A loop of `N` laps that cannot be folded, since each is longer than the one before.
pub const UNLIKE_LAPS: &str = "const N  clock x  var wait : 1..N = 1
location Back initial invariant x <= wait
location End final
edge Back when wait < N -> 0.99999 : Back do x := 0, wait := wait + 1 -> 0.00001 : End
edge Back when wait == N -> End";

fn in_a_row(size: usize, edge: impl Fn(usize) -> String) -> String {
    let location = |at| {
        format!(
            "location L{at}{} invariant x<=2\nedge L{at} when x>=1 {}\n",
            if at == 0 { " initial" } else { "" },
            edge(at)
        )
    };
    format!("clock x\nlocation L{size} final\n") + &(0..size).map(location).collect::<String>()
}

/// So many retry loops, one after the other.
pub fn chain(size: usize) -> String {
    in_a_row(size, |at| format!("-> 0.999: L{at} do x:=0 -> 0.001: L{} do x:=0", at + 1))
}

/// One cycle of so many locations.
pub fn cycle(size: usize) -> String {
    in_a_row(size, |at| {
        if at + 1 < size {
            format!("-> L{} do x:=0", at + 1)
        } else {
            format!("-> 0.999: L0 do x:=0 -> 0.001: L{size}")
        }
    })
}
