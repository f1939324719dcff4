//! Each operation against its definition, on every valuation of a grid.
//!
//! Constants are multiples of `UNIT`, so the integer points lie in every region of two clocks. What an operation
//! quantifies over, such as a delay, is sought on a grid twice as fine.

use super::extrapolate::Part;
use super::{Bound, Constraint, Dbm, Reset};

const UNIT: i64 = 6;
const CLOCKS: usize = 2;
const CASES: u64 = 150;

type Valuation = [i64; CLOCKS + 1];

fn valuations() -> impl Iterator<Item = Valuation> {
    let values = || (0..=7 * UNIT).step_by(2);
    values().flat_map(move |x| values().map(move |y| [0, x, y]))
}

fn holds(bound: Bound, difference: i64) -> bool {
    Bound::weak(difference) <= bound
}

fn satisfies(valuation: Valuation, constraints: &[Constraint]) -> bool {
    constraints
        .iter()
        .all(|constraint| holds(constraint.bound, valuation[constraint.left()] - valuation[constraint.right()]))
}

fn contains(zone: &Dbm, valuation: Valuation) -> bool {
    (0..=CLOCKS).all(|row| (0..=CLOCKS).all(|column| holds(zone[(row, column)], valuation[row] - valuation[column])))
}

fn random_constraint(random: &mut fastrand::Rng) -> Constraint {
    let left = random.usize(0..=CLOCKS);
    let right = (left + random.usize(1..=CLOCKS)) % (CLOCKS + 1);
    let constant = match (left, right) {
        (0, _) => -random.i64(0..=3),
        (_, 0) => random.i64(0..=3),
        _ => random.i64(-2..=2),
    };
    Constraint::new(left, right, Bound::new(constant * UNIT, random.bool()))
}

/// A zone and the constraints that it was made from. Those that give an empty one are checked on the way.
fn random_zone(random: &mut fastrand::Rng) -> (Dbm, Vec<Constraint>) {
    loop {
        let constraints: Vec<_> = (0..random.usize(0..5)).map(|_| random_constraint(random)).collect();
        let mut zone = Dbm::everything(CLOCKS + 1);
        if zone.constrain(&constraints).unwrap() {
            return (zone, constraints);
        }
        assert!(!valuations().any(|valuation| satisfies(valuation, &constraints)), "{constraints:?} is not empty");
    }
}

fn for_random_zones(check: impl Fn(&mut fastrand::Rng, Dbm, &dyn Fn(Valuation) -> bool)) {
    for seed in 0..CASES {
        let mut random = fastrand::Rng::with_seed(seed);
        let (zone, constraints) = random_zone(&mut random);
        check(&mut random, zone, &|valuation| satisfies(valuation, &constraints));
    }
}

#[track_caller]
fn assert_is(zone: &Dbm, member: impl Fn(Valuation) -> bool) {
    let mut closed = zone.clone();
    assert!(closed.close().unwrap() && closed == *zone, "{zone:?} is not canonical");
    for valuation in valuations() {
        assert_eq!(contains(zone, valuation), member(valuation), "{valuation:?} in {zone:?}");
    }
}

#[test]
fn constraining_keeps_the_valuations_that_satisfy() {
    for_random_zones(|_, zone, member| assert_is(&zone, member));
}

#[test]
fn delay_and_past_slide_along_the_diagonal() {
    for_random_zones(|_, zone, member| {
        let mut later = zone.clone();
        let mut earlier = zone;
        later.delay();
        earlier.past();
        assert_is(&later, |[_, x, y]| (0..=x.min(y)).any(|d| member([0, x - d, y - d])));
        assert_is(&earlier, |[_, x, y]| (0..=8 * UNIT).any(|d| member([0, x + d, y + d])));
    });
}

#[test]
fn reset_free_and_undo_change_one_clock() {
    for_random_zones(|random, zone, member| {
        let resets = [Reset { clock: 1, value: random.i64(0..3) * UNIT }];
        let for_some_x = |y| (0..=12 * UNIT).any(|x| member([0, x, y]));
        let mut reset = zone.clone();
        let mut freed = zone.clone();
        let mut undone = zone;
        reset.reset(&resets).unwrap();
        freed.free(1);
        assert_is(&reset, |[_, x, y]| x == resets[0].value && for_some_x(y));
        assert_is(&freed, |[_, _, y]| for_some_x(y));
        let leads_in = |[_, _, y]: Valuation| member([0, resets[0].value, y]);
        if undone.undo(&resets).unwrap() {
            assert_is(&undone, leads_in);
        } else {
            assert!(!valuations().any(leads_in));
        }
    });
}

#[test]
fn intersection_and_inclusion_are_those_of_sets() {
    for_random_zones(|random, zone, member| {
        let (other, _) = random_zone(random);
        let is_subset = valuations().all(|valuation| !member(valuation) || contains(&other, valuation));
        assert_eq!((zone.is_within(other.cells()), other.includes(zone.cells())), (is_subset, is_subset));
        let in_both = |valuation| member(valuation) && contains(&other, valuation);
        let mut both = zone;
        if both.intersect(&other).unwrap() {
            assert_is(&both, in_both);
        } else {
            assert!(!valuations().any(in_both));
        }
    });
}

#[test]
fn an_uncovered_part_is_found_exactly_when_there_is_one() {
    for_random_zones(|random, zone, member| {
        let covers: Vec<_> = (0..4).map(|_| random_zone(random).0).collect();
        let is_bare = |valuation| member(valuation) && !covers.iter().any(|cover| contains(cover, valuation));
        match zone.uncovered(&covers).unwrap() {
            Some(part) => assert!(valuations().filter(|&valuation| contains(&part, valuation)).all(is_bare)),
            None => assert!(!valuations().any(is_bare)),
        }
    });
}

#[test]
fn minimal_entries_suffice_and_none_is_spare() {
    for_random_zones(|_, zone, _| {
        let entries = zone.minimal_entries().unwrap();
        let restores = |without: Option<(usize, usize)>| {
            let mut rebuilt = Dbm::from_entries(CLOCKS + 1, |row, column| {
                let is_kept = entries.contains(&(row, column)) && without != Some((row, column));
                if is_kept || row == column { zone[(row, column)] } else { Bound::INFINITY }
            });
            rebuilt.close().unwrap() && rebuilt == zone
        };
        assert!(restores(None) && !entries.iter().any(|&entry| restores(Some(entry))), "{zone:?}");
    });
}

#[test]
fn extrapolation_stays_within_regions_and_diagonal_truths() {
    for_random_zones(|random, zone, member| {
        let max_constants = [0, random.i64(0..3) * UNIT, random.i64(0..3) * UNIT];
        let diagonal = Constraint::new(1, 2, Bound::new(random.i64(-2..=2) * UNIT, random.bool()));
        let class = |valuation: Valuation| {
            let part = |clock: usize| Some(valuation[clock]).filter(|&value| value <= max_constants[clock]);
            let order = part(1).zip(part(2)).map(|(x, y)| (x % UNIT).cmp(&(y % UNIT)));
            let cell = |clock| part(clock).map(|value| (value / UNIT, value % UNIT == 0));
            (cell(1), cell(2), order, satisfies(valuation, &[diagonal]))
        };
        let classes: std::collections::HashSet<_> = valuations().filter(|&v| member(v)).map(class).collect();
        let mut parts = zone.split(&[diagonal], 2).unwrap().unwrap();
        for Part { zone, truths } in &mut parts {
            zone.extrapolate(&max_constants).unwrap();
            assert!(zone.constrain(truths).unwrap());
        }
        for valuation in valuations() {
            let is_kept = parts.iter().any(|part| contains(&part.zone, valuation));
            assert!(if is_kept { classes.contains(&class(valuation)) } else { !member(valuation) }, "{valuation:?}");
        }
    });
}

#[test]
fn a_sum_that_does_not_fit_is_an_error() {
    let huge = Bound::weak(i64::MAX / 3);
    assert!(huge.plus(huge).is_err());
    assert_eq!(Bound::weak(2).plus(Bound::new(3, true)), Ok(Bound::new(5i64, true)));
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "not in canonical form")]
fn a_matrix_that_could_be_tightened_is_caught() {
    // With x ≤ 1 and y ≥ 0, the entry for x - y should be 1 too.
    let all = Dbm::everything(3);
    Dbm::from_canonical(3, |row, column| if (row, column) == (1, 0) { Bound::weak(1i64) } else { all[(row, column)] });
}
