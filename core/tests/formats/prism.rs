//! PRISM: its expressions, renaming, synchronisation, and what is refused.

use loopfold_core::Code;

use crate::{Faulty, PRISM, assert_error, edited, outcome};

/// The value of an expression, as the time that a model waits.
pub fn value_of(expression: &str) -> String {
    let module =
        format!("module m s : bool; x : clock; invariant x<=({expression}) endinvariant [] !s -> (s'=true); endmodule");
    outcome(&format!("{module} label \"end\" = s;"), &[])
}

#[test]
fn operators_and_functions_follow_the_manual() {
    for (expression, value) in [
        ("22/7", "22/7"),
        ("5 + round(-1.5)", "4"),
        ("mod(-3, 5) + func(floor, 13.5)", "15"),
        ("pow(9.0, 0.5) + 2^3 + log(8, 2) + ceil(log(9, 2))", "18"),
        ("min(3,1,2) + max(1,4)", "5"),
        ("!1=2 ? 1 : 2", "1"),
        ("true | false & false ? 1 : 2", "1"),
        ("false => false <=> false ? 1 : 2", "1"),
        // Grouped to the left, these two would be 2 and 64.
        ("false => true => false ? 1 : 2", "1"),
        ("2^3^2", "512"),
        ("true => true => true => false ? 1 : 2", "2"),
        ("min(4) + log(8, 4)", "11/2"),
        ("1<2 = 2<1 ? 1 : 2", "2"),
    ] {
        assert_eq!(value_of(expression), value, "{expression}");
    }
}

#[test]
fn a_long_row_of_implications_is_not_nesting() {
    assert_eq!(value_of(&format!("{}false ? 1 : 2", "true => ".repeat(5000))), "2");
}

#[test]
fn mod_needs_a_divisor_above_zero() {
    for expression in ["9 + mod(7, -2)", "mod(7, 0)", "9 + func(mod, -7, s ? 1 : -2)"] {
        let found = value_of(expression);
        assert!(found.contains("out-of-range") && found.contains("divisor above 0"), "{found}");
    }
}

/// The longest wait of a copy of a module that waits for `bound`, renamed by `pairs`.
fn renamed_wait(bound: &str, pairs: &str) -> String {
    let source = format!(
        "pta const one = 1; const nine = 9; formula least = min(2, 9);
        module first a : bool; n : [one..9] init one; x : clock;
            invariant !a => x<={bound} endinvariant [] !a -> (a'=true); endmodule
        module second = first [a=b, n=m, x=y, {pairs}] endmodule"
    );
    outcome(&source, &["target:b"])
}

#[test]
fn renaming_replaces_functions_but_not_operators() {
    for (bound, pairs, value) in [
        ("min(2, 9)", "min=max", "9"),
        ("func(min, 2, 9)", "min=max", "9"),
        ("least", "min=max", "9"),
        ("10 * min(2, 9) + max(1, 3)", "min=max, max=min", "91"),
        ("floor(log(9, 2))", "floor=ceil", "4"),
        ("1 + mod(5, 3) + 1", "mod=pow", "127"),
        ("pow(7, 2) + 2^3", "pow=mod", "9"),
        ("round(2.5)", "round=floor", "2"),
        // A declaration's bounds and initial value are renamed too.
        ("n", "one=nine", "9"),
    ] {
        assert_eq!(renamed_wait(bound, pairs), value, "{bound} with {pairs}");
    }
    assert!(renamed_wait("min(2, 9)", "min=nine").contains("there is no function `nine`"));
    assert!(renamed_wait("min(2, 9)", "min=floor").contains("takes one argument"));
}

/// Each module waits for its own `limit`, which it reads through a formula.
const TWINS: &str = "pta const short = 3; const long = 5;
    formula limit = short; formula waits = !a;
    module first a : bool; x : clock; invariant waits => x<=limit endinvariant [go] waits & x>=limit -> (a'=true); endmodule
    module second = first [a=b, x=y, short=long, go=leave] endmodule
    label \"one\" = a; label \"both\" = a & b;";

#[test]
fn formulas_are_written_out_before_renaming() {
    assert_eq!([outcome(TWINS, &["target:one"]), outcome(TWINS, &["target:both"])], ["3", "5"]);
    let triplets = format!("{TWINS} const most = 9; module third = second [b=c, y=z, long=most, leave=quit] endmodule");
    assert_eq!(outcome(&triplets, &["target:\"both\" & c"]), "9");
}

#[test]
fn a_shared_action_needs_every_partner() {
    assert_error(&edited(TWINS, ", go=leave", ""), &["target:one"], &["timelock"]);
}

#[test]
fn the_target_is_the_label_done_or_the_only_one() {
    assert_error(TWINS, &[], &["missing-target", "`one`, `both`"]);
    assert_eq!(outcome(&edited(TWINS, "\"both\"", "\"done\""), &[]), "5");
    assert_eq!(outcome(&edited(PRISM, "\"done\"", "\"over\""), &[]), "10");
    assert_eq!(outcome(PRISM, &["target:tries=1"]), "8");
}

#[test]
fn globals_and_clocks_set_to_values() {
    let source = "global t : clock; global n : int init -2; const rate late; const int unused;
        module m invariant t<=10 endinvariant [] n=-2 & t=10 -> (t'=late) & (n'=n+1); [] n=-1 -> (n'=0); endmodule";
    assert_eq!(outcome(source, &["late=7", "target:n=0"]), "13");
}

#[test]
fn faults_and_refusals_name_their_line() {
    let replacing = |old, new| Faulty(edited(PRISM, old, new));
    replacing("pta", "mdp").gives(Code::Unsupported, 2, "`mdp`");
    replacing("pta", "ctmc").gives(Code::Unsupported, 2, "`ctmc`");
    replacing("pta", "pta init true endinit").gives(Code::Unsupported, 2, "initial states");
    replacing("pta", "pta system sender ||| link endsystem").gives(Code::Unsupported, 2, "composition");
    replacing("1-loss :", "[0.1,0.9] :").gives(Code::Unsupported, 17, "interval");
    replacing("+1) & (x", "+1) + (x").gives(Code::ProbabilitySum, 12, "joined by `&`");
    replacing("1-loss", "0.74999999").gives(Code::ProbabilitySum, 17, "exact");
    replacing("loss : true", "loss : (tries'=0)").gives(Code::Type, 17, "belongs to the module `sender`");
    replacing("(x'=0)", "(x=0)").gives(Code::Syntax, 12, "(s'=1)");
    replacing("x : clock;", "x : clock").gives(Code::Syntax, 10, "`;`");
    replacing("délai = 8", "délai = 8.5").gives(Code::Type, 5, "an integer");
    replacing("rewards", "module twin = link [send=put] endmodule rewards").gives(
        Code::Syntax,
        20,
        "must rename the variable `stored`",
    );
    replacing("rewards", "module twin = lnik [a=b] endmodule rewards").gives(Code::UnknownName, 20, "`link`");
    replacing("rewards", "module twin = link [spent=b] endmodule rewards").gives(Code::Syntax, 20, "formula");
    replacing("endrewards", "").gives(Code::Syntax, 24, "`endrewards`");
    assert_error("module m s : bool; [] !s -> (s'=true); endmodule", &[], &["unsupported", "`mdp`"]);
}
